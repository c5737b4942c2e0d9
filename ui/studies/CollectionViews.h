#pragma once

#include "ui/plots/HeatmapData.h"

#include <QSplitter>

class QComboBox;
class QTreeWidget;

namespace lockstep {

class Comparing;
class Heatmap;
class ItemMapView;
class TextLabel;
class ViewSwitch;

/// A comparison as a heatmap, a map and a list of neighbours, which share one chosen item.
class CollectionViews : public QSplitter {
    Q_OBJECT

public:
    explicit CollectionViews(const Comparing &comparing);

    void refresh();

signals:
    void pairActivated(int x, int y);

private:
    QString classOf(int item) const;
    void listItems();
    void choose(int item, int partner = -1);
    void showCosts();
    void showNeighbours();
    QString describePair(int x, int y) const;

    const Comparing &m_comparing;
    Heatmap *m_heatmap;
    ViewSwitch *m_ordering;
    ItemMapView *m_map;
    TextLabel *m_mapCaption;
    TextLabel *m_neighboursCaption;
    QComboBox *m_item;
    QTreeWidget *m_neighbours;
    QStringList m_names;
    std::vector<int> m_shownOrder;
    int m_partner = -1;
};

} // namespace lockstep
