#include "ui/editor/ChainEditor.h"

#include "ui/document/Typing.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/InlineEditor.h"

#include <QMenu>
#include <QMouseEvent>
#include <QPainter>

namespace lockstep {

using Part = Hit::Part;

ChainEditor::ChainEditor(ChainEdits &edits, QWidget *parent) : DiagramView(edits.side(), parent), m_edits(edits)
{
    connect(&edits.document(), &Document::changed, this, &ChainEditor::onDocumentChanged);
}

void ChainEditor::onDocumentChanged(const Changes &changes)
{
    if (!changes.chain(m_edits.side()) && !changes.layout(m_edits.side()))
        return;
    const ChainDraft &chain = m_edits.chain();
    const Spot arrow = look().selectedArrow;
    if (chain.size() != scene().chain().size() || changes.isNewProject
        || (arrow.state >= 0 && !chain.row(arrow.state).find(arrow.target))) {
        m_drag.reset();
        select({}, false);
        InlineEditor::closeAllIn(this);
    }
    setChain(chain);
    const auto isOutside = [&](Point place) { return !QRectF(rect()).contains(viewport().toScreen(place)); };
    if (changes.isNewProject || std::ranges::all_of(chain.positions(), isOutside))
        fit();
}

QString ChainEditor::describe(const Hit &hit) const
{
    if (hit.part == Part::Badge)
        return m_edits.chain().row(hit.spot.state).arrows().empty()
            ? tr("Click to add a loop, or drag this state onto another.")
            : tr("Click to make these arrows sum to 1.");
    QString description = DiagramView::describe(hit);
    if (hit.part == Part::Nothing || m_allowsOnlyNumbers)
        return description;
    return description + '\n'
        + (hit.part == Part::State
               ? tr("Drag onto a state for an arrow, or out and back for a loop.\nDouble-click to rename it.")
               : tr("Drag the number, or double-click to type it.\nA letter, such as p, makes a slider."));
}

/// It is being drawn until the user turns to something else. A menu, its own editor or another window is not that.
bool ChainEditor::event(QEvent *event)
{
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)
        setBeingDrawn(isAncestorOf(window()->focusWidget()));
    if (look().selectedArrow.state >= 0 && claimForTyping(*event))
        return true;
    return DiagramView::event(event);
}

void ChainEditor::paintEvent(QPaintEvent *event)
{
    DiagramView::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme::mutedInk());
    if (m_edits.chain().size() == 0)
        painter.drawText(rect().adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("Double-click to add a state,\nor drop a file here."));
    if (!m_drag || !m_drag->hasBegun)
        return;
    const QColor colour = theme::colourOf(m_edits.side());
    painter.setPen(QPen(colour, 1, Qt::DashLine));
    if (m_drag->from.part == Part::Nothing) {
        painter.setBrush(theme::faded(colour, 0.1));
        painter.drawRect(QRectF(m_drag->start, m_drag->now).normalized());
    } else if (m_drag->target >= 0) {
        paintArrow(painter, scene().shapeOf({m_drag->from.spot.state, m_drag->target}).line, QPen(colour, 3), 11);
    } else if (m_drag->hasLeftHome) {
        const QPointF home = viewport().toScreen(m_edits.chain().positions()[m_drag->from.spot.state]);
        painter.drawEllipse(home, scene().radius(), scene().radius());
        painter.drawText(QRectF(home, home), Qt::AlignCenter | Qt::TextDontClip, "↻");
        const QLineF tether(home, scene().centreOf(m_drag->from.spot.state));
        if (const double trim = scene().radius() / tether.length(); trim < 0.5)
            painter.drawLine(tether.pointAt(trim), tether.pointAt(1 - trim));
    }
}

void ChainEditor::mousePressEvent(QMouseEvent *event)
{
    const Hit hit = scene().hitAt(event->position());
    if (m_allowsOnlyNumbers && hit.spot.target < 0) // a drag that misses its number must not pan
        return;
    if (event->button() == Qt::MiddleButton || event->modifiers().testFlag(Qt::AltModifier)) {
        DiagramView::mousePressEvent(event);
        return;
    }
    if (event->button() != Qt::LeftButton)
        return;
    if (hit.part == Part::Badge) {
        m_edits.fix(hit.spot.state);
        return;
    }
    select(hit, event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier));
    m_drag = {hit, event->position(), event->position()};
    if (hit.spot.target >= 0)
        m_drag->originalRow = m_edits.chain().row(hit.spot.state);
    emit picked(hit.spot);
}

void ChainEditor::mouseMoveEvent(QMouseEvent *event)
{
    if (!m_drag) {
        const Part part = scene().hitAt(event->position()).part;
        setCursor(part == Part::Badge       ? Qt::PointingHandCursor
                      : part == Part::Label ? Qt::SizeHorCursor
                                            : Qt::ArrowCursor);
        DiagramView::mouseMoveEvent(event);
        return;
    }
    m_drag->now = event->position();
    const QPointF moved = m_drag->now - m_drag->start;
    m_drag->hasBegun |= moved.manhattanLength() > 3;
    if (!m_drag->hasBegun)
        return;
    if (!m_allowsOnlyNumbers)
        holdViewport();
    if (m_drag->from.part == Part::State) {
        dragStates();
    } else if (const Spot arrow = m_drag->from.spot; arrow.target >= 0) {
        constexpr double PixelsPerPercent = 2;
        const double percent =
            100 * m_drag->originalRow.find(arrow.target)->probability + (moved.x() - moved.y()) / PixelsPerPercent;
        m_edits.dragProbability(arrow, m_drag->originalRow, std::clamp(std::round(percent), 0.0, 100.0) / 100);
    }
    update();
}

void ChainEditor::dragStates()
{
    const int dragged = m_drag->from.spot.state;
    ChainDraft preview = m_edits.chain();
    m_drag->target = -1;
    for (int state = 0; state < preview.size() && look().selectedStates.size() == 1; ++state) {
        const double distance = QLineF(viewport().toScreen(preview.positions()[state]), m_drag->now).length();
        const double reach = std::max(scene().radius(), 5.0);
        m_drag->hasLeftHome |= state == dragged && distance > 1.3 * reach;
        if (distance <= reach && (state != dragged || m_drag->hasLeftHome))
            m_drag->target = state;
    }
    const Point offset = m_drag->target < 0 ? draggedOffset() : Point();
    for (const int state : look().selectedStates)
        preview.setPosition(state, {preview.positions()[state].x + offset.x, preview.positions()[state].y + offset.y});
    setChain(std::move(preview));
}

Point ChainEditor::draggedOffset() const
{
    const Point from = viewport().toDiagram(m_drag->start);
    const Point to = viewport().toDiagram(m_drag->now);
    return {to.x - from.x, to.y - from.y};
}

void ChainEditor::mouseReleaseEvent(QMouseEvent *event)
{
    DiagramView::mouseReleaseEvent(event);
    if (!m_drag || event->button() != Qt::LeftButton)
        return;
    const Drag drag = *m_drag;
    const Point offset = draggedOffset();
    cancelDrag();
    if (m_allowsOnlyNumbers)
        select({}, false);
    if (!drag.hasBegun)
        return;
    if (drag.target >= 0) {
        const Spot arrow{drag.from.spot.state, drag.target};
        m_edits.addArrow(arrow);
        select({Part::Arrow, arrow}, false);
    } else if (drag.from.part == Part::State) {
        m_edits.moveStates(look().selectedStates, offset);
    } else if (drag.from.part == Part::Nothing) {
        for (const int state : scene().visibleStates())
            if (QRectF(drag.start, drag.now).normalized().contains(scene().centreOf(state)))
                editLook().selectedStates.insert(state);
    }
}

void ChainEditor::cancelDrag()
{
    m_drag.reset();
    m_edits.document().endGesture();
    setChain(m_edits.chain());
}

void ChainEditor::mouseDoubleClickEvent(QMouseEvent *event)
{
    if (event->button() != Qt::LeftButton || m_allowsOnlyNumbers)
        return;
    const Hit hit = scene().hitAt(event->position());
    if (hit.part != Part::Nothing) {
        editInPlace(hit.spot);
        return;
    }
    holdViewport();
    if (m_edits.addState(viewport().toDiagram(event->position())))
        select({Part::State, {m_edits.chain().size() - 1}}, false);
}

void ChainEditor::keyPressEvent(QKeyEvent *event)
{
    const std::optional<Spot> sole = soleSelection();
    if (event->matches(QKeySequence::SelectAll)) {
        for (int state = 0; state < m_edits.chain().size(); ++state)
            editLook().selectedStates.insert(state);
    } else if (event->key() == Qt::Key_Escape) {
        cancelDrag();
        select({}, false);
        event->ignore();
    } else if (const int count = m_edits.chain().size();
               count > 0 && (event->key() == Qt::Key_Down || event->key() == Qt::Key_Up)) {
        const Spot next{sole ? (sole->state + (event->key() == Qt::Key_Down ? 1 : count - 1)) % count : 0};
        select({Part::State, next}, false);
        emit picked(next);
    } else if (event->key() == Qt::Key_Insert) {
        if (m_edits.addState())
            select({Part::State, {count}}, false);
        fit();
    } else if (sole && event->text() == ">") {
        askForTarget(sole->state);
    } else if (sole && event->keyCombination() == (Qt::CTRL | Qt::Key_Right)) {
        selectNextArrow(*sole);
    } else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace) {
        deleteSelection();
    } else if (sole
               && (event->key() == Qt::Key_F2 || event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
        editInPlace(*sole);
    } else if (sole && sole->target >= 0 && beginsValue(*event)) {
        editInPlace(*sole, event->text());
    } else if (sole && sole->target < 0 && event->keyCombination() == (Qt::CTRL | Qt::Key_L)) {
        m_edits.addArrow({sole->state, sole->state});
    } else {
        DiagramView::keyPressEvent(event);
    }
}

void ChainEditor::contextMenuEvent(QContextMenuEvent *event)
{
    if (m_allowsOnlyNumbers) {
        DiagramView::contextMenuEvent(event);
        return;
    }
    const Hit hit = scene().hitAt(event->pos());
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (hit.spot.state >= 0 && hit.spot.target < 0) {
        emit hovered(hit.spot);
        emit menuOpening(menu);
    }
    if (hit.part == Part::Nothing) {
        menu->addAction(tr("Add State"), this,
                        [this, place = viewport().toDiagram(event->pos())] { m_edits.addState(place); });
    } else {
        select(hit, false);
        menu->addAction(hit.spot.target < 0 ? tr("Rename\tF2") : tr("Set Probability\tF2"), this,
                        [this, hit] { editInPlace(hit.spot); });
        if (hit.spot.target < 0)
            menu->addAction(tr("Add Loop\tCtrl+L"), this,
                            [this, state = hit.spot.state] { m_edits.addArrow({state, state}); });
        menu->addAction(tr("Delete\tDel"), this, &ChainEditor::deleteSelection);
    }
    menu->addAction(tr("Fit to View\tF"), this, &DiagramView::fit);
    menu->addSeparator();
    addExportActions(menu);
    menu->popup(event->globalPos());
}

void ChainEditor::select(const Hit &hit, bool isAdding)
{
    std::set<int> &states = editLook().selectedStates;
    const bool isState = hit.spot.state >= 0 && hit.spot.target < 0;
    editLook().selectedArrow = isState ? Spot() : hit.spot;
    if (!isAdding && !(isState && states.contains(hit.spot.state)))
        states.clear();
    if (isState && !states.insert(hit.spot.state).second && isAdding)
        states.erase(hit.spot.state);
}

void ChainEditor::editInPlace(Spot spot, const QString &firstText)
{
    if (spot.target < 0) {
        new InlineEditor(this, scene().centreOf(spot.state).toPoint(), toQt(m_edits.chain().names()[spot.state]),
                         [this, spot](const QString &text) { return m_edits.rename(spot.state, text); });
        return;
    }
    const ArrowShape *const drawn = scene().find(spot);
    const QPointF centre =
        drawn && !drawn->label.isEmpty() ? drawn->labelRect.center() : scene().shapeOf(spot).pointAt(0.5);
    const QString formula = formulaOfArrow(m_edits.chain(), spot.state, spot.target);
    auto *editor = new InlineEditor(
        this, centre.toPoint(),
        formula.isEmpty() ? editableNumber(m_edits.chain().probability(spot.state, spot.target)) : formula,
        [this, spot](const QString &text) { return m_edits.typeProbability(spot, text); });
    if (!firstText.isEmpty())
        editor->insert(firstText);
}

void ChainEditor::askForTarget(int state)
{
    auto *editor = new InlineEditor(this, scene().centreOf(state).toPoint(), {}, [this, state](const QString &text) {
        const std::vector<std::string> &names = m_edits.chain().names();
        const auto target = static_cast<int>(std::ranges::find(names, text.trimmed().toStdString()) - names.begin());
        if (target == std::ssize(names)) {
            emit m_edits.document().refused(tr("No state is named \"%1\".").arg(text));
            return false;
        }
        m_edits.addArrow({state, target});
        select({Part::Arrow, {state, target}}, false);
        return true;
    });
    editor->setPlaceholderText(tr("to state"));
}

/// Of those out of its state.
void ChainEditor::selectNextArrow(Spot from)
{
    const auto arrows = m_edits.chain().row(from.state).arrows();
    if (arrows.empty())
        return;
    const auto next = std::ranges::upper_bound(arrows, from.target, {}, &Arrow::target);
    const Spot arrow{from.state, (next == arrows.end() ? arrows.front() : *next).target};
    select({Part::Arrow, arrow}, false);
    emit picked(arrow);
}

void ChainEditor::deleteSelection()
{
    if (!look().selectedStates.empty())
        m_edits.removeStates(look().selectedStates);
    else if (look().selectedArrow.state >= 0)
        m_edits.removeArrow(look().selectedArrow);
}

std::optional<Spot> ChainEditor::soleSelection() const
{
    if (look().selectedStates.size() == 1)
        return Spot{*look().selectedStates.begin()};
    return look().selectedArrow.state >= 0 ? std::optional(look().selectedArrow) : std::nullopt;
}

} // namespace lockstep
