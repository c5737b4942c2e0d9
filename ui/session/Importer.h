#pragma once

#include "core/base/Notice.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/read/ChainReader.h"
#include "core/model/Families.h"
#include "ui/session/ImportReport.h"
#include "ui/session/Workbench.h"

namespace lockstep {

/// The files of a whole problem. `cost` is a path or the name of a preset; left empty, it suits the chains.
struct ProblemFiles {
    QString x;
    QString y;
    QString cost = {};
    std::array<std::optional<ReadOptions>, 2> options = {};
};

/// How the user wants a source read: for the chain that was being opened, and perhaps for the other one too.
struct Settlement {
    ReadOptions options;
    std::optional<ReadOptions> other = {};
};

/// If there are three files, and the name of just one says that it is a cost.
std::optional<ProblemFiles> problemAmong(QStringList paths);

/// Reads files off the GUI thread and puts them into the document. What cannot be read changes nothing.
/// Edits are made in the order in which they were asked for; only one of the same chain, or the cost, replaces another.
class Importer : public QObject {
    Q_OBJECT

public:
    explicit Importer(Workbench &bench);

    /// These replace the document, and drop the edits of the old one that were still to come. `cost` may be empty.
    void openProject(const QString &path, const QString &cost = {});
    void openProblem(const ProblemFiles &files);

    /// These are undoable edits. But a source that is settled for both chains begins a new project, as two files do.
    void openChain(Side side, const QString &path);
    void openChain(Side side, const Source &source, const std::optional<Settlement> &settled = {});
    void setModel(Side side, const Hmm &model);
    /// With the settings of the other chain if that is of this family, but another seed, and otherwise the usual ones.
    void generateChain(Side side, const Family &family);
    void openCost(const QString &choice);
    /// A side table, for these chains.
    void openAttributes(const QString &path, const std::vector<Side> &sides);

    /// The file of a chain of measurements, which is read again when the other chain gets bins, so that they share
    /// them.
    std::optional<ChainSource> measurementsOf(Side side) const;

    JobRunner &runner() { return m_runner; }

    /// Asked just before a document with unsaved changes would be replaced.
    std::function<bool()> mayReplace = [] { return true; };
    /// Asked how to read an ambiguous source. It is given the side if the other chain may be taken from it too, and any
    /// other chain that would share its bins.
    /// If it is not set, the ambiguity is an error.
    std::function<std::optional<Settlement>(const Source &, const AmbiguousInput &, std::optional<Side>,
                                            const std::optional<ChainSource> &)>
        settle;

signals:
    void projectOpened(const QString &path);
    void chainReplaced(lockstep::Side side);
    void binsRequested(lockstep::Side side);
    void refitRequested(lockstep::Side side, const QString &path);

private:
    /// The parts of the document that are read apart. The chains have the values of their Sides.
    enum Subject { ChainX, ChainY, Cost, Whole, Attributes };

    void enqueue(Side side, const JobRunner::Work &work);
    void enqueueProject(const QString &path, const QString &cost);
    void enqueueProblem(const ProblemFiles &files);
    /// Offers a button for each sheet or variable, which gives `retry` the path with that part.
    void askWhichIsTheCost(const Job &job, const QString &path, const AmbiguousInput &doubt,
                           const std::function<void(const QString &)> &retry);
    JobRunner::Work chainWork(Side side, const Source &source, const std::optional<Settlement> &settled);
    JobRunner::Work costWork(const QString &choice);
    /// Ends the job if the source is ambiguous; `retry` then gets the options that the user settles on.
    ChainReading readOrAsk(const Job &job, const ChainSource &chain, std::optional<Side> side,
                           const std::optional<ChainSource> &partner,
                           const std::function<void(const Settlement &)> &retry);
    /// With a `partner`, the other chain is replaced too.
    void deliverChain(const Job &job, Side side, const ChainReading &reading, const QString &label,
                      const std::optional<ChainReading> &partner = {});
    void deliverCost(const Job &job, const Project &read, const Notices &notices);
    void showProblem(const ProblemFiles &files, Project project, const Notices &notices);
    void tell(Notices notices, std::vector<Message::Remedy> remedies = {});
    void report(Message message);

    Workbench &m_bench;
    ImportReport m_report; ///< All that was said since the runner was last idle.
    JobRunner m_runner;
};

} // namespace lockstep
