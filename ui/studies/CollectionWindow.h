#pragma once

#include "ui/studies/Comparing.h"
#include "ui/studies/StudyWindow.h"

class QCheckBox;
class QComboBox;

namespace lockstep {

class AttributeChoice;
class CollectionViews;
class MethodChoice;
class ObjectiveChoice;

/// The cost of every pair of a collection.
class CollectionWindow : public StudyWindow {
    Q_OBJECT

public:
    CollectionWindow();
    ~CollectionWindow() override;

    /// `cost` is as for Comparing::open().
    void open(const QStringList &paths, const QString &cost = {});
    const Comparing &comparing() const { return m_comparing; }
    bool isBusy() const override { return m_comparing.isBusy(); }

signals:
    void pairOpened(const lockstep::Project &project);

protected:
    void start() override { m_comparing.runAgain(); }
    void stop() override { m_comparing.stop(); }
    void refresh() override;
    QString exportName() const override { return "costs"; }
    void writeResults(StudyFormat format, const TextSink &write) const override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dropEvent(QDropEvent *event) override;

private:
    void addSettings();
    void settleDoubt();
    void chooseCost(int index);
    void showSplit();
    void showCost();
    void openPair(int x, int y);
    QString summary() const;

    Comparing m_comparing;
    QComboBox *m_split;
    QComboBox *m_cost;
    QStringList m_costNames;
    AttributeChoice *m_attributes;
    MethodChoice *m_method;
    ObjectiveChoice *m_objective;
    QCheckBox *m_nested;
    CollectionViews *m_views;
};

} // namespace lockstep
