#include "ui/shell/StartChoices.h"

#include "core/io/read/StartReader.h"
#include "core/problem/Starts.h"
#include "ui/session/Questions.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/FileDialogs.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QStandardItemModel>

namespace lockstep {
namespace {

/// A start's list has these, then the law from a file, and then the states.
constexpr std::array NamedStarts{StartLaw::Kind::Usual, StartLaw::Kind::Uniform, StartLaw::Kind::Stationary,
                                 StartLaw::Kind::Observed};
constexpr int FileStart = NamedStarts.size();
constexpr int FirstState = FileStart + 1;

bool isAsObserved(const Project &project)
{
    const ObjectiveOptions &objective = project.solver.objective;
    return startsAsObserved(project.chain(Side::X).timing(), objective.x, objective.kind)
        && startsAsObserved(project.chain(Side::Y).timing(), objective.y, objective.kind)
        && objective.startCoupling == StartCoupling::Optimal;
}

} // namespace

StartChoices::StartChoices(Workbench &bench) : m_bench(bench)
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    QList<QWidget *> inFull;
    for (const Side side : Sides)
        inFull << questionWords(side == Side::X ? tr("with X starting") : tr("and Y")) << makeStart(side);
    const QList<QWidget *> inShort{questionWords(tr("from")), makeBothStarts()};
    for (QWidget *part : inFull + inShort)
        layout->addWidget(part);
    layout->addWidget(makeJoining());
    connect(this, &StartChoices::formChanged, this, [this, inFull, inShort] {
        for (QWidget *part : inFull + inShort)
            part->setVisible(inShort.contains(part) == isSaidInShort());
        setVisible(objective().isFromStart());
    });
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        m_isSpeltOut &= !changes.isNewProject;
        emit formChanged();
    });
}

bool StartChoices::isSaidInShort() const
{
    return isFromWorstPair(objective()) || (isAsObserved(m_bench.document.project()) && !m_isSpeltOut);
}

std::vector<std::string> StartChoices::startOnShow() const
{
    const Timeline &timeline = m_bench.timeline;
    if (!timeline.obstacle().isEmpty() || timeline.options().objective.startCoupling != StartCoupling::Worst
        || !timeline.hasStart())
        return {};
    const ObjectiveOptions fixed = timeline.objectiveOnShow();
    return {fixed.x.states.front(), fixed.y.states.front()};
}

QWidget *StartChoices::makeBothStarts()
{
    auto *box = new ChoiceBox(
        tr("Starts"),
        tr("Where the sequences began, or the two starts that cost most. They follow as the chains change."));
    box->addItems({QString(), tr("starts that I choose…")});
    connect(&m_bench.timeline, &Timeline::changed, box, [this, box] {
        const std::vector<std::string> names = startOnShow();
        box->setItemText(0,
                         isAsObserved(m_bench.document.project()) ? tr("their observed starts")
                             : names.empty()
                             ? tr("the worst starts")
                             : tr("the worst starts, %1 and %2")
                                   .arg(toQt(names[0]).simplified().left(16), toQt(names[1]).simplified().left(16)));
        box->updateGeometry();
    });
    connect(box, &QComboBox::activated, this, [this, box](int index) {
        box->setCurrentIndex(0);
        m_isSpeltOut = index > 0;
        emit formChanged();
        if (index == 0 || !isFromWorstPair(objective()))
            return;
        editQuestion(
            m_bench, tr("Set Start"),
            [names = m_bench.timeline.isCurrent() ? startOnShow() : std::vector<std::string>()](Project &project) {
                for (const Side side : Sides)
                    project.start(side) = names.empty() ? StartLaw() : StartLaw::at(names[static_cast<int>(side)]);
            });
    });
    return box;
}

QWidget *StartChoices::makeJoining()
{
    auto *box = new ChoiceBox(tr("Joining of the starts"), tr("How the two random starts are drawn"));
    box->addItems({tr("matched at the least cost"), tr("drawn independently"), tr("at the worst pair")});
    connect(box, &QComboBox::activated, this, [this](int index) {
        editQuestion(m_bench, tr("Join Starts"), [index](Project &project) {
            project.solver.objective.startCoupling = static_cast<StartCoupling>(index);
        });
    });
    connect(this, &StartChoices::formChanged, box, [this, box] {
        box->setCurrentIndex(static_cast<int>(objective().startCoupling));
        const bool isWorst = objective().startCoupling == StartCoupling::Worst;
        const int fixed = (objective().x.isOneState() ? 1 : 0) + (objective().y.isOneState() ? 1 : 0);
        box->setVisible(!isSaidInShort() && fixed < (isWorst ? 2 : 1));
    });
    return box;
}

QComboBox *StartChoices::makeStart(Side side)
{
    auto *box = new ChoiceBox(tr("Start of %1").arg(nameOf(side)),
                              tr("Automatically means as observed for a panel over a fixed span. Otherwise it is the "
                                 "stationary law, or uniform if there are several."));
    connect(box, &QComboBox::activated, this, [this, box, side](int index) {
        chooseStart(side, index);
        showStart(box, side, false);
    });
    connect(&m_bench.document, &Document::changed, box, [this, box, side](const Changes &changes) {
        if (changes.chain(side) || changes.solver)
            showStart(box, side, changes.chain(side));
    });
    return box;
}

void StartChoices::showStart(QComboBox *box, Side side, bool hasNewStates)
{
    if (hasNewStates)
        box->clear();
    if (!objective().isFromStart())
        return;
    const std::vector<std::string> &names = m_bench.document.chain(side).names();
    if (box->count() == 0) {
        QStringList items;
        for (const StartLaw::Kind kind : NamedStarts)
            items << (kind == StartLaw::Kind::Usual ? tr("automatically") : describeStart({kind}));
        items << QString();
        for (const std::string &name : names)
            items << describeStart(StartLaw::at(name));
        box->addItems(items);
    }
    static_cast<QStandardItemModel *>(box->model())
        ->item(FileStart - 1)
        ->setEnabled(!observedStartOf(m_bench.document.chain(side).timing()).empty());
    const StartLaw &start = m_bench.document.project().start(side);
    const auto placeIn = [](const auto &list, const auto &item) {
        return static_cast<int>(std::ranges::find(list, item) - list.begin());
    };
    const int index =
        start.isOneState() ? FirstState + placeIn(names, start.states.front()) : placeIn(NamedStarts, start.kind);
    box->setItemText(FileStart, index == FileStart ? describeStart(start) + u'…' : tr("as a file says…"));
    box->setCurrentIndex(index);
}

void StartChoices::chooseStart(Side side, int index)
{
    if (index == FileStart) {
        openStart(side);
        return;
    }
    editQuestion(m_bench, tr("Set Start"), [side, index](Project &project) {
        project.start(side) = index < FileStart ? StartLaw{NamedStarts[index]}
                                                : StartLaw::at(project.chain(side).names()[index - FirstState]);
    });
}

void StartChoices::openStart(Side side)
{
    for (const QString &path : askForFiles(this, tr("Open the Start of %1").arg(nameOf(side)), false)) {
        Notices notices;
        editQuestion(m_bench, tr("Set Start"), [&](Project &project) {
            project.start(side) = readStartLaw(Source::ofPath(path.toStdString()), notices);
            if (!project.chain(side).fault())
                requireStartOf(project.chain(side).toHmm().hidden, project.start(side), nameOf(side));
        });
        if (!notices.empty())
            m_bench.say({Message::Kind::Notice, joinedSentences(notices)});
    }
}

} // namespace lockstep
