#include "ui/panels/RunView.h"

#include "core/base/Text.h"
#include "ui/style/NameColours.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

namespace lockstep {
namespace {

/// Empty unless every name is a number.
std::vector<double> levelsOfNames(std::span<const std::string> names)
{
    std::vector<double> levels;
    for (const std::string &name : names) {
        const std::optional<double> level = parseDecimal(name);
        if (!level || !std::isfinite(*level))
            return {};
        levels.push_back(*level);
    }
    return levels;
}

QString titleOfRun(const QString &name, const PairedSample &sample)
{
    const double mean = sample.runningMean.back();
    return std::isfinite(mean) ? RunView::tr("%1: mean %2").arg(name, shownNumber(mean, 3)) : name;
}

} // namespace

RunView::RunView(Workbench &bench) : m_bench(bench)
{
    describe(this, tr("Whole run"), tr("The wheel zooms, and a click shows those steps above"));
    setMouseTracking(true);
    setMinimumSize(100, 70);
    connect(&bench.sampling, &Sampling::changed, this, &RunView::prepare);
    connect(&bench.looks, &LawLooks::changed, this, &RunView::prepare);
    connect(&bench.selection, &Selection::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.walk, &Walk::changed, this, qOverload<>(&QWidget::update));
    connect(this, &Figure::menuOpening, this, [this](QMenu *menu) {
        if (m_areNumbers) {
            menu->addAction(hasTraces() ? tr("Show as Bands") : tr("Show as Traces"), this, [this] {
                m_wantsTraces = !hasTraces();
                prepare();
            });
        }
    });
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject)
            m_wantsTraces.reset();
    });
}

void RunView::setDetail(StepRange detail)
{
    m_detail = detail;
    update();
}

void RunView::prepare()
{
    const int oldLength = m_sequences ? m_sequences->pairs.length() : 0;
    m_sequences = m_bench.sampling.value();
    m_picture = {};
    update();
    if (!m_sequences)
        return;
    const Problem &problem = *m_sequences->problem;
    const LawLooks &looks = m_bench.looks;
    m_style.colours = problem.emissions()
        ? coloursOfNames(problem.xSymbols(), problem.ySymbols())
        : coloursOfNames(problem.xSymbols(), problem.ySymbols(), {looks.orderOf(Side::X), looks.orderOf(Side::Y)});
    m_style.levels = {levelsOfNames(problem.xSymbols()), levelsOfNames(problem.ySymbols())};
    m_areNumbers = !m_style.levels[0].empty() && !m_style.levels[1].empty();
    // The vertices of a graph are often numbers too, but their order has no meaning, so they are not plotted as a
    // trace.
    if (!m_areNumbers || !m_wantsTraces.value_or(looks.found().hasNaturalOrder || problem.emissions()))
        m_style.levels = {};
    if (m_sequences->pairs.length() != oldLength)
        m_range = {0, static_cast<double>(m_sequences->pairs.length())};
}

void RunView::setRange(StepRange range)
{
    const double length = m_sequences->pairs.length();
    m_range.count = std::min(range.count, length);
    m_range.first = std::clamp(range.first, 0.0, length - m_range.count);
    m_picture = {};
    update();
}

void RunView::zoom(double factor, double fixedStep)
{
    constexpr double FewestSteps = 12;
    const double count = std::max(m_range.count / factor, FewestSteps);
    setRange({fixedStep - (fixedStep - m_range.first) * count / m_range.count, count});
}

RunPainter RunView::runPainter() const
{
    QFont small = font();
    small.setPointSizeF(0.85 * QFontInfo(small).pointSizeF());
    return {rect(), small, m_range};
}

int RunView::stepAt(const QPointF &point) const
{
    const RunPainter runs = runPainter();
    return m_sequences && runs.frame().contains(point)
        ? std::min(static_cast<int>(runs.stepAt(point.x())), m_sequences->pairs.length() - 1)
        : -1;
}

QRect RunView::drawForExport(QPainter &painter)
{
    std::vector<RunPainter::Run> runs{{{}, &m_sequences->pairs}};
    if (m_sequences->independent)
        runs = {{titleOfRun(tr("Coupled"), m_sequences->pairs), &m_sequences->pairs},
                {titleOfRun(tr("Independent"), *m_sequences->independent), &*m_sequences->independent}};
    runPainter().draw(painter, runs, m_style);
    return rect();
}

void RunView::paintEvent(QPaintEvent * /*event*/)
{
    if (!m_sequences)
        return;
    if (m_picture.size() != size() * devicePixelRatioF()) {
        m_picture = QPixmap(size() * devicePixelRatioF());
        m_picture.setDevicePixelRatio(devicePixelRatioF());
        m_picture.fill(theme::paper());
        QPainter recorder(&m_picture);
        drawForExport(recorder);
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, m_picture);
    const RunPainter runs = runPainter();
    const QRectF frame = runs.frame();
    painter.setClipRect(frame.adjusted(0, -6, 0, 4));
    const double left = runs.pixelOf(m_detail.first);
    painter.fillRect(
        QRectF(left, frame.bottom(), std::max(runs.pixelOf(m_detail.first + m_detail.count) - left, 3.0), 3),
        theme::ink());
    if (const Walk &walk = m_bench.walk; walk.isOut())
        painter.fillRect(QRectF(runs.pixelOf(walk.step() + walk.fraction()), frame.top(), 1.5, frame.height()),
                         theme::ink());
    drawVisits(painter);
}

/// A tick over each step that is at the selection.
void RunView::drawVisits(QPainter &painter) const
{
    const Focus &focus = m_bench.selection.shown();
    const PairedSample &pairs = m_sequences->pairs;
    const RunPainter runs = runPainter();
    const int stride = std::max(static_cast<int>(m_range.count / runs.frame().width()), 1);
    const int end = focus.isEmpty() ? 0 : std::min(static_cast<int>(m_range.first + m_range.count) + 1, pairs.length());
    for (int step = static_cast<int>(m_range.first); step < end; ++step) {
        if (focus.admits(pairs.x[step], pairs.y[step])) {
            painter.fillRect(
                QRectF(runs.pixelOf(step), 0, std::max(runs.pixelOf(step + 1) - runs.pixelOf(step), 1.5), 4),
                theme::ink());
            step += stride - 1;
        }
    }
}

bool RunView::event(QEvent *event)
{
    if (event->type() == QEvent::Leave)
        m_bench.selection.hover({});
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        prepare();
    const auto *const help = event->type() == QEvent::ToolTip ? static_cast<QHelpEvent *>(event) : nullptr;
    const int step = help ? stepAt(help->pos()) : -1;
    if (step < 0)
        return Figure::event(event);
    QToolTip::showText(help->globalPos(), plainToolTip(describeStep(*m_sequences, step)), this);
    return true;
}

void RunView::wheelEvent(QWheelEvent *event)
{
    if (m_sequences)
        zoom(std::pow(1.003, event->angleDelta().y()), runPainter().stepAt(event->position().x()));
}

void RunView::keyPressEvent(QKeyEvent *event)
{
    const bool zoomsIn = event->key() == Qt::Key_Plus || event->key() == Qt::Key_Equal;
    if (m_sequences && (zoomsIn || event->key() == Qt::Key_Minus))
        zoom(zoomsIn ? 2 : 0.5, std::clamp(m_detail.first, m_range.first, m_range.first + m_range.count));
    else
        Figure::keyPressEvent(event);
}

void RunView::mousePressEvent(QMouseEvent *event)
{
    m_pressedAt = event->position();
    m_pressedStep = runPainter().stepAt(m_pressedAt.x());
}

void RunView::mouseMoveEvent(QMouseEvent *event)
{
    if (m_sequences && event->buttons().testFlag(Qt::LeftButton)) {
        setRange({m_range.first + m_pressedStep - runPainter().stepAt(event->position().x()), m_range.count});
        return;
    }
    const int step = stepAt(event->position());
    m_bench.selection.hover(step < 0 ? Focus() : Focus::onPair(m_sequences->pairs.x[step], m_sequences->pairs.y[step]));
}

void RunView::mouseReleaseEvent(QMouseEvent *event)
{
    const bool isClick = (event->position() - m_pressedAt).manhattanLength() < QApplication::startDragDistance();
    if (const int step = stepAt(event->position()); step >= 0 && isClick && event->button() == Qt::LeftButton)
        emit chosen(step);
}

void RunView::mouseDoubleClickEvent(QMouseEvent * /*event*/)
{
    if (m_sequences)
        setRange({0, static_cast<double>(m_sequences->pairs.length())});
}

} // namespace lockstep
