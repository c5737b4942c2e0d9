#pragma once

#include <QComboBox>

class QLabel;

namespace lockstep {

/// A choice within a sentence. It is as wide as what is chosen.
class ChoiceBox : public QComboBox {
    Q_OBJECT

public:
    ChoiceBox(const QString &name, const QString &toolTip);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
    void showPopup() override;

protected:
    void paintEvent(QPaintEvent *event) override;
    /// A stray turn of the wheel must not change the question.
    void wheelEvent(QWheelEvent *event) override;

private:
    QString shownText() const;
};

/// The words between such choices.
QLabel *questionWords(const QString &text);

// The look of every control that drops down a choice.
QSize sizeOfChoice(const QWidget &control, const QString &text);
void paintChoice(QWidget &control, const QString &text);

} // namespace lockstep
