#pragma once

#include "ui/session/Workbench.h"

#include <QDockWidget>

class QHBoxLayout;

namespace lockstep {

class Figure;
class TextLabel;

/// A dockable card: a title with its controls, a line of explanation, and the content.
class Panel : public QDockWidget {
    Q_OBJECT

public:
    QString explanation() const;
    /// The words laid over a result that is missing or out of date; empty if there are none.
    QString veilText() const;

signals:
    void themeChanged();
    void titleDoubleClicked();

protected:
    /// `id` names it in saved layouts.
    Panel(Workbench &bench, const QString &id, const QString &title);

    void setTitle(const QString &title);
    void setTitleColour(std::function<QColor()> colour);
    void setExplanation(const QString &text, bool isWarning = false);
    void setContent(QWidget *content);

    void addControl(QWidget *control);

    /// Puts Start Here in its context menu.
    void offerStartIn(Figure *figure);

    /// For a panel of results: it calls refresh() when the timeline changes, and is veiled when there is no current
    /// result.
    void followTimeline();
    virtual void refresh() {}
    /// What keeps this panel from showing a result that is otherwise current.
    virtual QString ownObstacle() const { return {}; }
    void updateVeil();
    /// The title of a figure that is exported from this panel. By default it is the explanation.
    virtual QString subjectOf(const Figure &figure) const;
    bool eventFilter(QObject *watched, QEvent *event) override;

    void paintEvent(QPaintEvent *event) override;
    void changeEvent(QEvent *event) override;

    Workbench &m_bench;

private:
    class Veil;

    TextLabel *m_title;
    TextLabel *m_explanation;
    QHBoxLayout *m_controls;
    Veil *m_veil = nullptr;
    bool m_showsResults = false;
};

} // namespace lockstep
