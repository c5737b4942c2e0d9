#pragma once

#include <QObject>

class QWidget;

namespace lockstep {

/// Space and the arrows run the timeline from anywhere in a window. This lends them to a control that needs them
/// and was reached with Tab, until a click, or until Escape gives the focus back to `home`.
class KeyRouter : public QObject {
    Q_OBJECT

public:
    explicit KeyRouter(QWidget *home);

signals:
    /// Up or Down, which no control wanted.
    void scrolled(int direction);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    QWidget *m_home;
};

} // namespace lockstep
