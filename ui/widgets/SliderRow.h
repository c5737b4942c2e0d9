#pragma once

#include <QWidget>

class QLineEdit;
class QSlider;

namespace lockstep {

class TextLabel;

/// A slider under its title and its value, which can be typed.
class SliderRow : public QWidget {
    Q_OBJECT

public:
    SliderRow();

    void setTitle(const QString &title, const QString &toolTip);
    void setActive(bool isActive);
    /// The handle stays under the pointer during a drag, unless `isForced`.
    void present(const QString &value, int notch, int lastNotch, bool isForced);
    /// A value that follows a formula has no slider of its own.
    void setSliderVisible(bool visible);
    /// It then takes no keys, and grows with the type.
    void setForStage();

signals:
    /// A press of the mouse or a key, which may be followed by moves.
    void touched();
    void moved(int notch);
    void typed(const QString &text);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    TextLabel *m_title;
    QLineEdit *m_value;
    QSlider *m_slider;
};

} // namespace lockstep
