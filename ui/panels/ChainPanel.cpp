#include "ui/panels/ChainPanel.h"

#include "core/coupling/Alignment.h"
#include "ui/editor/AttributeEditor.h"
#include "ui/editor/ChainEditor.h"
#include "ui/editor/EmissionEditor.h"
#include "ui/editor/MatrixView.h"
#include "ui/panels/CouplingViews.h"
#include "ui/panels/ExplainingViews.h"
#include "ui/session/Questions.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"
#include "ui/widgets/ViewSwitch.h"

#include <QBoxLayout>
#include <QMenu>
#include <QStackedWidget>
#include <QToolButton>

namespace lockstep {

namespace {

bool isTooDenseToDraw(const ChainDraft &chain)
{
    const double size = chain.size();
    const auto arrows = static_cast<double>(chain.arrowCount());
    return size >= 5 && arrows > std::min(0.6 * size, 10.0) * size;
}

/// A state with no arrows is a thing still to do. Only arrows that do not sum to 1 are a mistake.
bool lacksOnlyArrows(const ChainDraft &chain)
{
    bool lacksArrows = chain.size() == 0;
    for (int state = 0; state < chain.size(); ++state) {
        if (chain.row(state).arrows().empty())
            lacksArrows = true;
        else if (!chain.row(state).isValid())
            return false;
    }
    return lacksArrows;
}

} // namespace

ChainPanel::ChainPanel(Workbench &bench, Side side)
    : Panel(bench, QString("chain") + nameOf(side), tr("Chain %1").arg(nameOf(side))), m_edits(bench.document, side),
      m_model(new ChainTableModel(m_edits)), m_editor(new ChainEditor(m_edits)),
      m_emission(new EmissionEditor(bench, side)),
      m_attributes(new AttributeEditor(bench.document, bench.selection, side)),
      m_switch(new ViewSwitch({{tr("Diagram"), tr("Draw the chain")},
                               {tr("Table"), tr("Type or paste its matrix")},
                               {tr("Emits"), tr("What its hidden states emit")},
                               {tr("Attributes"), tr("What is known of each state")}})),
      m_analysis([this](const QString &cause) { setExplanation(cause, true); }),
      m_layout(bench.reporterOf(tr("The layout could not be tidied.")))
{
    setTitleColour([side] { return theme::colourOf(side); });
    auto *matrix = new MatrixView(m_model, bench.selection, tr("Matrix of %1").arg(nameOf(side)),
                                  tr("The probability of each move, from a row to a column"),
                                  tr("Paste a table here, or draw in the diagram."));

    auto *views = new QStackedWidget;
    views->addWidget(m_editor);
    views->addWidget(matrix);
    views->addWidget(m_emission);
    views->addWidget(m_attributes);

    describe(m_editor, tr("Diagram of %1").arg(nameOf(side)),
             tr("Double-click to add a state, and drag one onto another for an arrow"));
    auto *content = new QVBoxLayout(new QWidget);
    content->setContentsMargins({});
    content->setSpacing(0);
    content->addWidget(views, 1);
    content->addWidget(makeOriginLine());
    if (side == Side::Y)
        content->addWidget(makeCopyButton(), 0, Qt::AlignHCenter);
    setContent(content->parentWidget());

    offerStartIn(m_editor);
    addControl(m_switch);
    addEdits(m_switch->menu());

    connect(m_switch, &ViewSwitch::switched, views, &QStackedWidget::setCurrentIndex);
    connect(m_model, &GridModel::noticed, this,
            [this](const QString &notice) { m_bench.say({Message::Kind::Notice, notice}); });
    connect(m_editor, &DiagramView::hovered, this, [this, side](Spot spot) { m_bench.selection.hover(side, spot); });
    connect(m_editor, &DiagramView::picked, this, [this, side](Spot spot) { m_bench.selection.pick(side, spot); });
    connect(&bench.selection, &Selection::changed, this,
            [this, side] { m_editor->setHighlight(m_bench.selection.shown().in(side)); });
    connect(m_model, &ChainTableModel::pasteWasAmbiguous, this, &ChainPanel::pasteRequested, Qt::QueuedConnection);
    connect(&bench.selection, &Selection::pickChanged, this, [this, side, before = Spot()]() mutable {
        const Spot own = m_bench.selection.picked().in(side);
        m_isPickElsewhere = std::exchange(before, own) == own || own.state < 0;
        showPartners();
    });
    connect(&bench.selection, &Selection::revealed, this,
            [this, side] { m_editor->reveal(m_bench.selection.picked().in(side).state); });
    connect(&bench.timeline, &Timeline::changed, this, &ChainPanel::showPartners);
    connect(&bench.arrows, &EffectsFinder::changed, this, &ChainPanel::showTints);
    connect(&bench.mixing, &MixingFinder::changed, this, &ChainPanel::showTints);
    connect(m_switch, &ViewSwitch::switched, this, &ChainPanel::showTints);
    connect(&bench.document, &Document::changed, this, [this, side](const Changes &changes) {
        if (changes.isNewProject && m_bench.document.project().example.empty())
            showAfresh();
        else if (changes.isNewProject)
            m_switch->setCurrent(Diagram);
        m_switch->setAvailable(Emits, m_edits.chain().isHidden());
        m_switch->setAvailable(Attributes, m_attributes->hasColumns());
        m_switch->setLabel(Attributes, m_edits.chain().emission().isGaussian() ? tr("Emits") : tr("Attributes"));
        if (changes.chain(side))
            showFacts();
    });
    connect(m_emission, &EmissionEditor::wanted, this, [this] { m_switch->setCurrent(Emits); });
    connect(m_attributes, &AttributeEditor::wanted, this, [this] { m_switch->setCurrent(Attributes); });
    connect(m_attributes, &AttributeEditor::fileRequested, this, &ChainPanel::attributesRequested);
    connect(&bench.colouring, &Colouring::changed, this,
            [this, side] { m_editor->setCategories(m_bench.colouring.of(side)); });
    showFacts();
}

void ChainPanel::showAfresh()
{
    m_editor->fit();
    m_switch->setCurrent(isTooDenseToDraw(m_edits.chain()) ? Table : Diagram);
}

void ChainPanel::tidyLayout()
{
    m_layout.start([this, chain = m_edits.chain()](const Job &job) {
        job.deliver([this, chain, places = layOut(chain.states())] {
            if (!chain.isSameChainAs(m_edits.chain()))
                return;
            m_edits.placeStates(places);
            m_editor->fit();
        });
    });
}

void ChainPanel::addEdits(QMenu *menu)
{
    menu->addSeparator();
    menu->addAction(tr("&Open…"), this, &ChainPanel::openRequested);
    menu->addAction(tr("Open &with Options…"), this, &ChainPanel::openWithOptionsRequested);
    QAction *reopen = menu->addAction(tr("R&eopen…"), this, &ChainPanel::reopenRequested);
    connect(&m_bench.document, &Document::changed, reopen,
            [this, reopen] { reopen->setVisible(!m_edits.chain().origin().path.empty()); });
    menu->addAction(tr("&Paste"), this, &ChainPanel::pasteRequested);
    menu->addAction(tr("From a Famil&y…"), this, &ChainPanel::generateRequested);
    if (m_edits.side() == Side::Y) {
        menu->addAction(tr("Copy &X to Y"), this, [this] {
            copyXToY(m_bench);
            showAfresh();
        });
    }
    menu->addAction(tr("Fit a &Hidden Model…"), this, &ChainPanel::fitRequested);
    menu->addSeparator();
    m_emission->addActionsTo(menu);
    m_attributes->addActionsTo(menu);
    m_bench.colouring.offerIn(menu);
    menu->addSeparator();
    menu->addAction(tr("&Add State"), this, [this] {
        m_edits.addState();
        m_editor->fit();
    });
    menu->addAction(tr("Fix All &Rows"), this, [this] { m_edits.fixAll(); });
    menu->addAction(tr("&Tidy Layout"), this, &ChainPanel::tidyLayout);
    menu->addAction(tr("&Fit to View"), m_editor, &DiagramView::fit);
    menu->addSeparator();
    menu->addAction(tr("&Clear"), this, [this] {
        m_bench.document.edit(tr("Clear Chain"),
                              [this](Project &project) { project.replaceChain(m_edits.side(), {}); });
    });
}

QWidget *ChainPanel::makeCopyButton()
{
    QToolButton *button = flatButton(tr("Make Y a Copy of X"), tr("Ask how soon two copies of X can meet"));
    connect(button, &QToolButton::clicked, this, [this] {
        copyXToY(m_bench);
        showAfresh();
    });
    connect(&m_bench.document, &Document::changed, button, [this, button] {
        button->setVisible(m_edits.chain().size() == 0 && m_bench.document.chain(Side::X).size() > 1);
    });
    return button;
}

QWidget *ChainPanel::makeOriginLine()
{
    auto *text = new TextLabel(1, 0.88);
    text->setColour(theme::mutedInk);
    text->setObjectName("origin");

    const auto show = [this, text] {
        const Origin &origin = m_edits.chain().origin();
        const bool isCopy = m_edits.side() == Side::Y && m_bench.document.project().isYCopy();
        setTitle(isCopy                    ? tr("Y, a copy of X")
                     : origin.path.empty() ? tr("Chain %1").arg(nameOf(m_edits.side()))
                                           : chainTitle(m_edits.chain(), m_edits.side()));
        text->setText(toQt(origin.reading).simplified());
        text->setHidden(origin.reading.empty());
    };
    connect(&m_bench.document, &Document::changed, this, show);

    show();
    return text;
}

void ChainPanel::showFacts()
{
    constexpr int LargestAnalysedAtOnce = 60;
    const ChainDraft &chain = m_edits.chain();
    m_analysis.cancel();
    m_editor->setFacts(nullptr);
    m_facts.clear();
    if (const auto fault = chain.fault()) {
        const bool isBeingDrawn = lacksOnlyArrows(chain);
        setExplanation(chain.size() == 0  ? tr("No states yet.")
                           : isBeingDrawn ? tr("Each state needs a way out: drag it onto another for an arrow.")
                                          : tr("It %1.").arg(toQt(*fault)),
                       !isBeingDrawn);
        return;
    }
    const QString size = chain.size() == 1
        ? tr("1 state")
        : (chain.emission() != Emission() ? tr("%1 hidden states") : tr("%1 states")).arg(chain.size());
    // The facts of its one matrix would mislead.
    const Timing &timing = chain.timing();
    const QString remark = timing.changesByStep() ? tr("%1, shown pooled over %2 steps.").arg(size).arg(timing.steps)
        : timing.isContinuous() ? tr("%1. Arrows show rates ÷ %2.").arg(size, shownNumber(timing.jumpRate))
                                : QString();
    const auto show = [this, size, remark](const std::shared_ptr<const ChainFacts> &facts) {
        m_editor->setFacts(facts);
        m_facts = !remark.isEmpty() ? remark : tr("%1. %2.").arg(size, facts->summary());
        showTints();
    };
    if (chain.size() <= LargestAnalysedAtOnce) {
        show(std::make_shared<ChainFacts>(ChainFacts::of(chain.weights())));
        return;
    }
    setExplanation(size + '.');
    m_analysis.start([chain, show](const Job &job) {
        job.deliver([show, facts = std::make_shared<ChainFacts>(ChainFacts::of(chain.weights(), {nullptr, job.stop}))] {
            show(facts);
        });
    });
}

void ChainPanel::showPartners()
{
    const Timeline &timeline = m_bench.timeline;
    const bool isInX = m_edits.side() == Side::Y;
    const Spot picked = m_bench.selection.picked().in(isInX ? Side::X : Side::Y);
    Partners partners;
    m_partnersLegend.clear();
    if (m_showsPartners && picked.state >= 0 && m_isPickElsewhere && timeline.obstacle().isEmpty()) {
        const Step &step = *timeline.step();
        const Matrix law(timeline.problem()->x().size(), timeline.problem()->y().size(), lawToShow(*step.evaluation));
        const bool isKnown = picked.state < (isInX ? law.rows() : law.columns());
        if (isKnown && picked.target < 0)
            partners.states = partnersOfState(law, isInX, picked.state);
        else if (isKnown && m_bench.timeline.hasPlans())
            partners.moves = partnersOfMove(*step.coupling, law, isInX, picked.state, picked.target);
        const auto nameAt = [&](int state) {
            return toQt((isInX ? timeline.problem()->x() : timeline.problem()->y()).names()[state])
                .simplified()
                .left(16);
        };
        if (isKnown && sum(partners.states) > 0)
            m_partnersLegend = tr("Purple: where it is while %1 is at %2").arg(isInX ? "X" : "Y", nameAt(picked.state));
        else if (!partners.moves.empty())
            m_partnersLegend = tr("Purple: its move as %1 goes %2 → %3")
                                   .arg(isInX ? "X" : "Y", nameAt(picked.state), nameAt(picked.target));
    }
    m_editor->setPartners(std::move(partners));
    showCaption();
}

void ChainPanel::showTints()
{
    const std::shared_ptr<const ArrowTints> tints = tintsOf(m_bench, m_edits.side());
    m_editor->setTints(tints);
    m_model->setTints(tints);
    showCaption();
}

/// A legend stands in for the facts. That of the tints does so only over a table, as the diagram has its own.
void ChainPanel::showCaption()
{
    if (m_facts.isEmpty())
        return;
    if (m_switch->current() == Diagram)
        setExplanation(m_partnersLegend.isEmpty() ? m_facts : m_partnersLegend + '.');
    else
        setExplanation(m_editor->look().tints && m_switch->current() == Table ? m_editor->look().tints->legend() + '.'
                                                                              : m_facts);
}

void ChainPanel::setShowsPartners(bool shows)
{
    m_showsPartners = shows;
    showPartners();
}

} // namespace lockstep
