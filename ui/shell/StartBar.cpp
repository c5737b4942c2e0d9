#include "ui/shell/StartBar.h"

#include "core/io/read/StartReader.h"
#include "ui/session/Questions.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>

#include "core/problem/Starts.h"
#include <cmath>

namespace lockstep {
namespace {

/// A start's list has these, then the law from a file, and then the states.
constexpr std::array NamedStarts{StartLaw::Kind::Usual, StartLaw::Kind::Uniform, StartLaw::Kind::Stationary};
constexpr int FileStart = NamedStarts.size();
constexpr int FirstState = FileStart + 1;

constexpr auto Horizons =
    std::to_array<double>({1,  1.25, 1.5, 2,  2.5, 3,   4,   5,   6,   8,   10,   12,   15,   20,   25,
                           30, 40,   50,  60, 80,  100, 150, 200, 300, 500, 1000, 2000, 5000, 10000});

int notchOf(double discount)
{
    const auto distance = [discount](double steps) { return std::abs(std::log(steps * (1 - discount))); };
    return static_cast<int>(std::ranges::min_element(Horizons, {}, distance) - Horizons.begin());
}

} // namespace

StartBar::StartBar(Workbench &bench) : m_bench(bench)
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 0, 8, 3);
    for (const Side side : Sides) {
        layout->addWidget(new QLabel(tr("%1 starts").arg(nameOf(side))));
        layout->addWidget(makeStart(side));
    }
    layout->addWidget(makeJoining());
    layout->addWidget(makeHorizon());
    layout->addStretch();
    connect(&bench.document, &Document::changed, this, [this] { setVisible(objective().isFromStart()); });
}

QWidget *StartBar::makeHorizon()
{
    auto *slider = described(new QSlider(Qt::Horizontal), tr("Horizon"),
                             tr("About how many steps count. Solve ▸ Options takes any γ."));
    slider->setRange(0, Horizons.size() - 1);
    slider->setPageStep(3);
    slider->setFixedWidth(11 * fontMetrics().height());
    slider->setFocusPolicy(Qt::TabFocus);
    auto *label = new QLabel;
    auto *layout = new QHBoxLayout(new QWidget);
    layout->setContentsMargins(12, 0, 0, 0);
    for (QWidget *widget : std::initializer_list<QWidget *>{new QLabel(tr("Horizon")), slider, label})
        layout->addWidget(widget);

    connect(slider, &QSlider::valueChanged, this, [this](int notch) {
        editQuestion(
            m_bench, tr("Set Horizon"),
            [notch](Project &project) { project.solver.objective.discount = (Horizons[notch] - 1) / Horizons[notch]; },
            Document::Merge::WithinGesture);
    });
    connect(slider, &QSlider::sliderReleased, &m_bench.document, &Document::endGesture);
    connect(&m_bench.document, &Document::changed, this, [this, slider, label] {
        const QSignalBlocker blocker(slider);
        if (!slider->isSliderDown())
            slider->setValue(notchOf(objective().discount));
        label->setText(describeHorizon(objective().discount));
        slider->parentWidget()->setVisible(descriptionOf(objective().kind).hasDiscount);
    });
    return layout->parentWidget();
}

QWidget *StartBar::makeJoining()
{
    auto *box = described(new QComboBox, tr("Joining of the starts"), tr("How the two random starts are drawn"));
    box->addItems({tr("matched at the least cost"), tr("drawn independently")});
    box->setFocusPolicy(Qt::TabFocus);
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

QComboBox *StartBar::makeStart(Side side)
{
    auto *box = described(new QComboBox, tr("Start of %1").arg(nameOf(side)),
                          tr("Automatically means in its stationary law, or uniformly if it is reducible"));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(13);
    box->setFocusPolicy(Qt::TabFocus);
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

void StartBar::showStart(QComboBox *box, Side side, bool hasNewStates)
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

void StartBar::chooseStart(Side side, int index)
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

void StartBar::openStart(Side side)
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
