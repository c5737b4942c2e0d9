#pragma once

#include "core/base/Notice.h"
#include "core/io/read/CollectionReader.h"
#include "core/layout/Proximity.h"
#include "core/study/Comparison.h"
#include "ui/jobs/JobRunner.h"

#include "core/study/Classes.h"
#include <QStringList>
#include <QTimer>

namespace lockstep {

/// Reads a collection and compares its items off the GUI thread, telling of the costs as they come.
class Comparing : public QObject {
    Q_OBJECT

public:
    Comparing();

    /// `cost` is a path or the name of a preset; left empty, it is the last one chosen, or else suits the items.
    void open(const QStringList &paths, const QString &cost = {});
    /// Reads again, trying these options on the files that are ambiguous.
    void addRemedy(const ReadOptions &options);
    /// Reads again, with an item for each value of this column. Empty for one item for each file.
    void setSplit(const std::string &title);
    /// Each of these runs with the new setting, keeping the pairs that an earlier run with it finished.
    void setCost(const QString &choice);
    /// For a preset over attributes. With none, it takes them all.
    void setAttributes(const std::vector<std::string> &names);
    void setSolver(const SolverOptions &options);
    void setLayering(Layering layering);
    /// Goes on from where a stop left it, or solves a finished comparison afresh.
    void runAgain();
    void stop();

    bool isReading() const { return m_reader.isBusy(); }
    bool isBusy() const { return isReading() || m_solver.isBusy() || m_arranger.isBusy(); }
    double fractionDone() const { return isReading() ? m_fractionRead : m_comparison.fractionDone(); }

    const CollectionReading &collection() const { return *m_collection; }
    const std::string &split() const { return m_split; }
    /// The columns by which the first file could be split.
    const std::vector<std::string> &groupTitles() const { return m_groupTitles; }
    const ComparisonSettings &settings() const { return m_settings; }
    const QString &chosenCost() const { return m_chosenCost; }
    const Comparison &comparison() const { return m_comparison; }
    /// These are empty until a run ends or is stopped.
    const std::vector<int> &clusteringOrder() const { return m_order; }
    const ItemMap &map() const { return m_map; }
    const std::optional<Recognition> &recognition() const { return m_recognition; }
    Notices notices() const;

signals:
    void changed();
    /// A file was left out that an option would settle.
    void doubted();
    void failed(const QString &cause);

private:
    struct Inbox {
        std::mutex mutex;
        std::vector<PairCost> pairs;
    };

    void read();
    void run();
    void collect();
    void arrange();

    std::shared_ptr<const CollectionReading> m_collection = std::make_shared<CollectionReading>();
    ComparisonSettings m_settings;
    QString m_chosenCost;
    std::vector<std::string> m_paths;
    std::vector<ReadOptions> m_remedies;
    std::string m_split;
    std::vector<std::string> m_groupTitles;
    Comparison m_comparison;
    std::optional<Notice> m_runNotice;
    std::vector<int> m_order;
    ItemMap m_map;
    std::optional<Recognition> m_recognition;
    double m_fractionRead = 0;
    /// Pairs finish far faster than they can be drawn, so they wait here for the timer.
    std::shared_ptr<Inbox> m_inbox = std::make_shared<Inbox>();
    QTimer m_collecting;
    JobRunner m_reader;
    JobRunner m_solver;
    JobRunner m_arranger;
};

} // namespace lockstep
