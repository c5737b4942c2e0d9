#pragma once

#include <QWidget>

#include <functional>

namespace lockstep {

/// Plain text in a fixed number of lines, so that a change of words never moves the layout.
/// What does not fit is cut short, and the tooltip has it all, with the meanings of its terms.
class TextLabel : public QWidget {
    Q_OBJECT

public:
    explicit TextLabel(int lines = 1, double typeScale = 1, QWidget *parent = nullptr);

    const QString &text() const { return m_text; }
    void setText(const QString &text);
    /// A function, because the theme can change.
    void setColour(std::function<QColor()> colour);
    void setBold(bool bold);
    void setLines(int lines);
    /// It then asks for the width of its text, where it would otherwise take what it is given.
    void setSnug() { m_isSnug = true; }

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    QFont ownFont() const;

    QString m_text;
    std::function<QColor()> m_colour;
    int m_lines;
    double m_typeScale;
    bool m_isBold = false;
    bool m_isSnug = false;
    bool m_isCut = false;
};

} // namespace lockstep
