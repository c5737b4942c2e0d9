#include "ui/shell/StartChoices.h"

#include "core/io/read/StartReader.h"
#include "ui/session/Questions.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/FileDialogs.h"

#include <QHBoxLayout>
#include <QLabel>

#include "core/problem/Starts.h"

namespace lockstep {
namespace {

/// A start's list has these, then the law from a file, and then the states.
constexpr std::array NamedStarts{StartLaw::Kind::Usual, StartLaw::Kind::Uniform, StartLaw::Kind::Stationary};
constexpr int FileStart = NamedStarts.size();
constexpr int FirstState = FileStart + 1;

} // namespace

StartChoices::StartChoices(Workbench &bench) : m_bench(bench)
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    for (const Side side : Sides) {
        layout->addWidget(questionWords(side == Side::X ? tr("with X starting") : tr("and Y")));
        layout->addWidget(makeStart(side));
    }
    layout->addWidget(makeJoining());
    connect(&bench.document, &Document::changed, this, [this] { setVisible(objective().isFromStart()); });
}

QWidget *StartChoices::makeJoining()
{
    auto *box = new ChoiceBox(tr("Joining of the starts"), tr("How the two random starts are drawn"));
    box->addItems({tr("matched at the least cost"), tr("drawn independently")});
    connect(box, &QComboBox::activated, this, [this](int index) {
        editQuestion(m_bench, tr("Join Starts"), [index](Project &project) {
            project.solver.objective.startCoupling = index == 0 ? StartCoupling::Optimal : StartCoupling::Independent;
        });
    });
    connect(&m_bench.document, &Document::changed, box, [this, box] {
        box->setCurrentIndex(objective().startCoupling == StartCoupling::Optimal ? 0 : 1);
        box->setVisible(!objective().x.isOneState() && !objective().y.isOneState());
    });
    return box;
}

QComboBox *StartChoices::makeStart(Side side)
{
    auto *box = new ChoiceBox(tr("Start of %1").arg(nameOf(side)),
                              tr("Automatically means in its stationary law, or uniformly if it is reducible"));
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
