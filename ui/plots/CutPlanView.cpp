#include "ui/plots/CutPlanView.h"

#include "ui/style/Wording.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

namespace lockstep {

CutPlanView::CutPlanView()
{
    setMouseTracking(true);
    setMinimumSize(120, 90);
    m_sliding.setDuration(1500);
    m_sliding.setEasingCurve(QEasingCurve::InOutSine);
    m_sliding.setKeyValues({{0, 0.0}, {0.1, 0.0}, {1, 1.0}}); // the old plan is seen first
    m_falling.setDuration(1100);
    m_falling.setKeyValues({{0, 0.0}, {1, 1.0}});
    connect(&m_sliding, &QVariantAnimation::valueChanged, this, [this](const QVariant &progress) {
        m_look.slide = progress.toDouble();
        update();
    });
    connect(&m_falling, &QVariantAnimation::valueChanged, this, [this](const QVariant &progress) {
        m_look.fall = progress.toDouble();
        update();
    });
}

void CutPlanView::setPlan(CutPlan plan)
{
    const bool isNew = plan.before != m_plan.before || plan.after != m_plan.after || plan.x.names != m_plan.x.names
        || plan.y.names != m_plan.y.names;
    if (plan.x.names != m_plan.x.names || plan.y.names != m_plan.y.names) {
        m_look = {};
        m_pressedAt.reset();
    }
    m_plan = std::move(plan);
    if (isNew) {
        comeToRest();
        m_look.number.reset();
    }
    if (isNew && m_plan.after && isVisible()) {
        m_look.slide = 0;
        m_sliding.start();
    }
    describeContent();
    update();
}

void CutPlanView::setLit(CellIndex cell)
{
    if (std::exchange(m_look.lit, cell) != cell)
        update();
}

void CutPlanView::setChosen(CellIndex cell)
{
    if (std::exchange(m_look.chosen, cell) == cell)
        return;
    describeContent();
    update();
}

void CutPlanView::drop(double number)
{
    if (isEmpty())
        return;
    comeToRest();
    m_look.number = number;
    if (isVisible()) {
        m_look.fall = 0;
        m_falling.start();
    }
    describeContent();
}

bool CutPlanView::isMoving() const
{
    return m_sliding.state() == QAbstractAnimation::Running || m_falling.state() == QAbstractAnimation::Running;
}

void CutPlanView::comeToRest()
{
    m_sliding.stop();
    m_falling.stop();
    m_look.slide = m_look.fall = 1;
}

QString CutPlanView::wordsFor(const Matrix &masses, CellIndex cell) const
{
    return tr("X to %1 and Y to %2: probability %3, %4 %5.")
        .arg(m_plan.x.names[cell.row], m_plan.y.names[cell.column], shownNumber(masses(cell.row, cell.column)),
             m_plan.quantity, shownNumber(m_plan.heights(cell.row, cell.column)));
}

void CutPlanView::describeContent()
{
    QStringList words;
    const auto describePlan = [&](const QString &title, const Matrix &masses) {
        words << tr("%1: expected %2 %3.").arg(title, m_plan.quantity, shownNumber(areaOf(masses, m_plan.heights)));
        for (int row = 0; row < masses.rows(); ++row)
            for (int column = 0; column < masses.columns(); ++column)
                if (masses(row, column) > 0)
                    words << wordsFor(masses, {row, column});
    };
    if (m_look.number) {
        const Matrix &masses = m_plan.after ? *m_plan.after : m_plan.before;
        words << tr("The number %1 picks %2")
                     .arg(shownNumber(*m_look.number, 2), wordsFor(masses, pieceAt(masses, *m_look.number)));
    }
    if (m_look.chosen.row >= 0)
        words << tr("Chosen: %1").arg(wordsFor(m_plan.before, m_look.chosen));
    if (!isEmpty())
        describePlan(m_plan.after ? tr("Before") : tr("The plan"), m_plan.before);
    if (m_plan.after)
        describePlan(tr("After"), *m_plan.after);
    setAccessibleDescription((words << m_plan.conclusions.value(0)).join(' '));
}

QRect CutPlanView::drawForExport(QPainter &target)
{
    const int margin = fontMetrics().height() / 2;
    CutPlan still = m_plan;
    if (m_look.chosen.row >= 0) // they speak of handles, which are left out
        still.conclusions.clear();
    CutPlanPainter(still, rect().adjusted(margin, 0, -margin, -margin), font(), false).draw(target, {});
    return rect();
}

bool CutPlanView::event(QEvent *event)
{
    const auto *const help =
        event->type() == QEvent::ToolTip && !isEmpty() ? static_cast<QHelpEvent *>(event) : nullptr;
    const CellIndex cell = help ? painter().cellAt(help->pos()) : CellIndex();
    if (!help || cell.row < 0)
        return Figure::event(event);
    const QString words = !m_plan.after
        ? wordsFor(m_plan.before, cell)
        : tr("Before: %1\nAfter: %2").arg(wordsFor(m_plan.before, cell), wordsFor(*m_plan.after, cell));
    QToolTip::showText(help->globalPos(), plainToolTip(words), this);
    return true;
}

void CutPlanView::paintEvent(QPaintEvent * /*event*/)
{
    if (isEmpty())
        return;
    QPainter target(this);
    painter().draw(target, m_look);
}

void CutPlanView::hideEvent(QHideEvent * /*event*/)
{
    comeToRest();
}

void CutPlanView::pointAt(const QPointF &point)
{
    const Boundary handle = isEmpty() ? Boundary() : painter().boundaryAt(point);
    if (std::exchange(m_look.handle, handle) != handle) {
        setCursor(handle.row >= 0 ? Qt::SplitHCursor : Qt::ArrowCursor);
        update();
    }
    emit hovered(isEmpty() ? CellIndex() : painter().cellAt(point));
}

void CutPlanView::mousePressEvent(QMouseEvent *event)
{
    if (event->button() != Qt::LeftButton || isEmpty())
        return;
    m_look.number.reset();
    comeToRest();
    pointAt(event->position());
    if (m_plan.after)
        m_sliding.start();
    if (const CellIndex cell = painter().cellAt(event->position()); cell.row >= 0 && m_look.chosen.row >= 0) {
        m_pressedAt = event->position().x();
        emit chosen(cell);
    }
    update();
}

void CutPlanView::mouseMoveEvent(QMouseEvent *event)
{
    if (!m_pressedAt)
        pointAt(event->position());
    else if (m_look.handle.row >= 0)
        emit boundaryDragged(m_look.handle, (event->position().x() - *m_pressedAt) / painter().wholeWidth());
}

void CutPlanView::mouseReleaseEvent(QMouseEvent * /*event*/)
{
    if (std::exchange(m_pressedAt, std::nullopt))
        emit released();
}

void CutPlanView::leaveEvent(QEvent * /*event*/)
{
    if (!m_pressedAt)
        pointAt({-1, -1});
}

} // namespace lockstep
