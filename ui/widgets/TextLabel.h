#pragma once

#include <QWidget>

#include "ui/style/Theme.h"
#include <functional>

namespace lockstep {

/// Plain text in a given number of lines. It takes more if it must, and keeps them until its width changes, so that a
/// change of words seldom moves the layout. The tooltip has the meanings of its terms, and whatever still does not fit.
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
    void setType(theme::Type type) { setFont(theme::font(type, font())); }
    /// Gives back the lines that an earlier text took.
    void shrinkToFit() { growToFit(0); }
    /// It then asks for the width of its text, where it would otherwise take what it is given.
    void setSnug() { m_isSnug = true; }

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    QFont ownFont() const;
    void growToFit(int leastLines);

    QString m_text;
    std::function<QColor()> m_colour;
    int m_lines;
    int m_grownLines = 0;
    double m_typeScale;
    bool m_isBold = false;
    bool m_isSnug = false;
    bool m_isCut = false;
};

} // namespace lockstep
