#include "ui/studies/CollectionWindow.h"

#include "ui/dialogs/ImportDialog.h"
#include "ui/dialogs/OptionsDialog.h"
#include "ui/studies/CollectionViews.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"

#include "core/io/content/AmbiguousInput.h"
#include "core/model/CostAdvice.h"
#include "core/solver/Remedies.h"
#include "ui/dialogs/SolverChoices.h"
#include "ui/widgets/AttributeChoice.h"
#include <QAbstractItemView>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDropEvent>
#include <QFileInfo>
#include <QPushButton>

namespace lockstep {

CollectionWindow::CollectionWindow()
    : StudyWindow(tr("Compare a Collection")),
      m_split(new ChoiceBox(tr("Items"), tr("A table can give an item for each value of one of its columns"))),
      m_cost(new ChoiceBox({}, {})), m_attributes(new AttributeChoice), m_method(new MethodChoice),
      m_objective(new ObjectiveChoice), m_nested(described(new QCheckBox(tr("&Nested layers")), tr("Nested layers"),
                                                           tr("Transport each layer of a hidden model in turn"))),
      m_views(new CollectionViews(m_comparing))
{
    addSettings();
    setContent(m_views);
    setAcceptDrops(true);
    showCost();
    connect(&m_comparing, &Comparing::changed, this, &CollectionWindow::refresh);
    connect(&m_comparing, &Comparing::failed, this, &CollectionWindow::sayError);
    connect(&m_comparing, &Comparing::doubted, this, [this] {
        say({Message::Kind::Notice,
             toQt(m_comparing.collection().doubt->cause()),
             {{tr("Choose How to Read Such Files…"), [this] { settleDoubt(); }}}});
    });
    connect(m_views, &CollectionViews::pairActivated, this, &CollectionWindow::openPair);
}

/// The views refer to the comparison, so they must go before it does.
CollectionWindow::~CollectionWindow()
{
    hide();
    delete m_views;
}

void CollectionWindow::addSettings()
{
    const auto addButton = [this](const QString &text, const QString &toolTip, const std::function<void()> &act) {
        auto *button = described(new QPushButton(text), text, toolTip);
        settingsRow()->addWidget(button);
        connect(button, &QPushButton::clicked, this, act);
    };
    addButton(tr("&Folder…"), tr("Compare everything in a folder, or a TUDataset"),
              [this] { open(askForFolder(this, tr("Compare Everything in a Folder"))); });
    addButton(tr("F&iles…"), tr("Compare several files"),
              [this] { open(askForFiles(this, tr("Compare Several Files"), true)); });

    settingsRow()->addWidget(m_split);
    m_split->hide();
    addSetting(tr("&Cost"), m_cost, tr("What a step costs, between the states or the symbols of any two items"));
    settingsRow()->addWidget(m_attributes);
    settingsRow()->addWidget(m_method);
    settingsRow()->addWidget(m_objective);
    addButton(tr("&Options…"), tr("The iteration limit, any discount, and the entropic method's numbers"), [this] {
        if (OptionsDialog dialog(m_comparing.settings().solver, this); dialog.exec() == QDialog::Accepted)
            m_comparing.setSolver(dialog.options());
    });
    settingsRow()->addWidget(m_nested);
    settingsRow()->addStretch();

    connect(m_split, &QComboBox::activated, this, [this] {
        say({});
        m_comparing.setSplit(m_split->currentData().toString().toStdString());
    });
    connect(m_cost, &QComboBox::activated, this, &CollectionWindow::chooseCost);
    connect(m_attributes, &AttributeChoice::chosen, &m_comparing, &Comparing::setAttributes);
    connect(m_method, &MethodChoice::chosen, this, [this](Method method) {
        SolverOptions options = m_comparing.settings().solver;
        options.method = method;
        m_comparing.setSolver(options);
    });
    connect(m_objective, &ObjectiveChoice::chosen, this, [this](Objective objective) {
        SolverOptions options = m_comparing.settings().solver;
        chooseObjective(options, objective);
        m_comparing.setSolver(options);
    });
    connect(m_nested, &QCheckBox::clicked, this,
            [this](bool isNested) { m_comparing.setLayering(isNested ? Layering::Nested : Layering::Flat); });
}

void CollectionWindow::open(const QStringList &paths, const QString &cost)
{
    if (paths.isEmpty())
        return;
    say({});
    m_comparing.open(paths, cost);
    present();
}

void CollectionWindow::settleDoubt()
{
    if (!m_comparing.collection().doubt)
        return;
    const AmbiguousInput doubt = *m_comparing.collection().doubt;
    if (ImportDialog dialog(Source::ofPath(m_comparing.collection().doubtfulPath), &doubt, this);
        dialog.exec() == QDialog::Accepted)
        m_comparing.addRemedy(dialog.options());
}

void CollectionWindow::chooseCost(int index)
{
    const QString choice =
        index < m_cost->count() - 1 ? m_cost->itemText(index) : askForFiles(this, tr("Open the Cost"), false).value(0);
    if (!choice.isEmpty())
        m_comparing.setCost(choice);
    refresh();
}

void CollectionWindow::openPair(int x, int y)
{
    try {
        const std::vector<Item> &items = m_comparing.collection().items;
        emit pairOpened(projectOf(items[x], items[y], m_comparing.settings()));
    } catch (const InputError &error) {
        sayError(error.what());
    }
}

void CollectionWindow::showSplit()
{
    const std::vector<std::string> &titles = m_comparing.groupTitles();
    m_split->setVisible(!titles.empty());
    if (m_split->view()->isVisible())
        return;
    m_split->clear();
    m_split->addItem(tr("whole files"));
    for (const std::string &title : titles)
        m_split->addItem(tr("split by %1").arg(toQt(title).simplified()), toQt(title));
    m_split->setCurrentIndex(std::max(0, m_split->findData(toQt(m_comparing.split()))));
}

/// What is on offer goes by the first two items. A pair that lacks what the cost needs fails, and says why.
void CollectionWindow::showCost()
{
    const CostRule &cost = m_comparing.settings().cost;
    const std::vector<Item> &items = m_comparing.collection().items;
    const States x = items.empty() ? States() : items.front().symbols();
    const States y = items.size() < 2 ? x : items[1].symbols();
    QStringList names;
    for (const CostPreset preset : presetsToOffer(x, y, cost.preset))
        names << toQt(nameOf(preset));
    names << (cost.preset ? tr("from a file…") : tr("%1…").arg(QFileInfo(m_comparing.chosenCost()).fileName()));
    if (std::exchange(m_costNames, names) != names) {
        m_cost->clear();
        m_cost->addItems(names);
    }
    m_cost->setCurrentIndex(cost.preset ? m_cost->findText(toQt(nameOf(*cost.preset))) : m_cost->count() - 1);
    m_attributes->present(attributesToOffer(cost.preset, x, y), cost.on);
    m_attributes->setVisible(cost.preset && descriptionOf(*cost.preset).attributeKinds());
}

void CollectionWindow::refresh()
{
    const ComparisonSettings &settings = m_comparing.settings();
    const Comparison &comparison = m_comparing.comparison();
    showSplit();
    showCost();
    m_method->present(settings.solver);
    m_objective->present(settings.solver);
    m_nested->setVisible(std::ranges::any_of(m_comparing.collection().items,
                                             [](const Item &item) { return item.model.emission.layers.size() > 1; }));
    m_views->refresh();
    setStanding({.status = summary(),
                 .fractionDone = m_comparing.fractionDone(),
                 .startLabel = comparison.fractionDone() < 1 ? tr("&Resume") : tr("&Run Again"),
                 .canStart = comparison.size() > 0,
                 .hasResults = comparison.fractionDone() > 0,
                 .notices = m_comparing.notices()});
}

QString CollectionWindow::summary() const
{
    const Comparison &comparison = m_comparing.comparison();
    if (m_comparing.isReading())
        return tr("Reading…");
    if (comparison.size() == 0)
        return tr("Drop a folder or several files here.");
    QStringList counts;
    for (const auto &[outcome, words] : {std::pair{PairOutcome::Optimal, tr("%L1 proved optimal")},
                                         {PairOutcome::Converged, tr("%L1 solved")},
                                         {PairOutcome::Unproved, tr("%L1 not proved")},
                                         {PairOutcome::Failed, tr("%L1 failed")},
                                         {PairOutcome::Pending, tr("%L1 still to do")}}) {
        if (const long long count = comparison.count(outcome); count > 0)
            counts << words.arg(count);
    }
    const std::size_t leftOut = m_comparing.collection().refusals.size();
    return tr("Items: %1. Cells: %2.").arg(QString::number(comparison.size()), counts.join(", "))
        + (leftOut > 0 ? tr(" Left out as unreadable: %1.").arg(leftOut) : QString());
}

void CollectionWindow::writeResults(StudyFormat format, const TextSink &write) const
{
    writeComparison(m_comparing.comparison(), m_comparing.collection().classes, m_comparing.notices(), format, write);
}

void CollectionWindow::dragEnterEvent(QDragEnterEvent *event)
{
    if (!localFilesIn(*event->mimeData()).isEmpty())
        event->acceptProposedAction();
}

void CollectionWindow::dropEvent(QDropEvent *event)
{
    event->acceptProposedAction();
    open(localFilesIn(*event->mimeData()));
}

} // namespace lockstep
