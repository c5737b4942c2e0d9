#pragma once

#include <QToolButton>

namespace lockstep {

/// Names the attributes that a cost is over, and drops down a list in which to tick them.
class AttributeChoice : public QToolButton {
    Q_OBJECT

public:
    AttributeChoice();

    /// With none `chosen`, all are.
    void present(std::vector<std::string> offered, std::vector<std::string> chosen);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    /// Empty if all are ticked. The last cannot be unticked.
    void chosen(const std::vector<std::string> &names);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void toggle(const std::string &name);

    std::vector<std::string> m_offered;
    std::vector<std::string> m_chosen;
};

} // namespace lockstep
