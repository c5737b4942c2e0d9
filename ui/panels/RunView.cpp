#include "ui/panels/RunView.h"

#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/chain/Bins.h"
#include "core/model/CostAdvice.h"
#include "ui/style/NameColours.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <ranges>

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
    describe(this, tr("The run"), tr("The wheel zooms, a drag pans, and a click moves the walkers there"));
    setMouseTracking(true);
    setMinimumSize(100, 70);
    connect(&bench.sampling, &Sampling::changed, this, &RunView::prepare);
    connect(&bench.looks, &LawLooks::changed, this, &RunView::prepare);
    connect(&bench.selection, &Selection::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.walk, &Walk::stepped, this, [this] {
        const int step = m_bench.walk.step();
        if (isInView(std::exchange(m_walkStep, step)) || step == 0) // unless the user has panned away
            keepInView(step);
        update();
    });
    connect(this, &Figure::menuOpening, this, [this](QMenu *menu) {
        if (m_canTrace) {
            menu->addAction(hasTraces() ? tr("Show as Bands") : tr("Show as Traces"), this, [this] {
                m_wantsTraces = !hasTraces();
                emit restyled();
                prepare();
            });
        }
    });
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject) {
            m_wantsTraces.reset();
            m_chosenQuantity.clear();
        }
    });
    prepare();
}

void RunView::setClose(bool close)
{
    m_isClose = close;
    resetRange();
}

void RunView::setShowsIndependent(bool shows)
{
    m_showsIndependent = shows;
    m_picture = {};
    update();
}

void RunView::offerQuantitiesIn(QMenu *menu)
{
    QMenu *choices = menu->addMenu(tr("&Plot"));
    choices->menuAction()->setVisible(false);
    connect(menu, &QMenu::aboutToShow, this, [this, choices] {
        choices->clear();
        choices->menuAction()->setVisible(m_quantities.size() > (m_style.quantity.isEmpty() ? 0 : 1));
        for (const QString &name : std::as_const(m_quantities))
            addTickedAction(choices, name, name == m_style.quantity, [this, name] {
                m_chosenQuantity = name;
                m_wantsTraces.reset();
                prepare();
                emit quantityChosen();
            });
    });
}

void RunView::resetRange()
{
    constexpr double StepsSeenClose = 32;
    if (!m_sequences)
        return;
    setRange({0, m_isClose ? StepsSeenClose : m_sequences->pairs.length()});
    keepInView(m_bench.walk.step());
}

/// It turns a page, since a picture that slid would be hard to read.
void RunView::keepInView(int step)
{
    if (m_sequences && m_isClose && !isInView(step))
        setRange({step - 2.0, m_range.count});
}

/// Signals are always plotted. An attribute is if the user chose it, or if the cost reads it.
bool RunView::plotQuantity()
{
    constexpr int MostOffered = 40;
    const Project &project = m_bench.document.project();
    const States x = project.chain(Side::X).symbols();
    const States y = project.chain(Side::Y).symbols();
    m_quantities.clear();
    m_style.coordinate = -1;
    m_style.quantity.clear();
    if (const int dimension = m_sequences->pairs.xSignal.columns(); dimension > 0) {
        for (int coordinate = 1; coordinate <= std::min(dimension, MostOffered); ++coordinate)
            m_quantities << (dimension == 1 ? tr("signal") : tr("signal %1").arg(coordinate));
        m_style.coordinate = std::max(static_cast<int>(m_quantities.indexOf(m_chosenQuantity)), 0);
        m_style.quantity = m_quantities[m_style.coordinate];
        return true;
    }
    // The sample may be of chains that have since been edited.
    if (!std::ranges::equal(x.names, m_sequences->problem->xSymbols())
        || !std::ranges::equal(y.names, m_sequences->problem->ySymbols()))
        return false;
    const std::vector<std::string> numeric = attributesToOffer(CostPreset::Euclidean, x, y);
    for (const std::string &name : numeric | std::views::take(MostOffered))
        m_quantities << toQt(name);
    const std::vector<std::string> &on = project.costSpec().on();
    const std::vector<std::string> read = on.empty() ? attributesToOffer(project.costPreset(), x, y) : on;
    const bool areBins = numeric.size() == 1 && numeric.front() == ValueAttribute;
    const std::array name{m_quantities.contains(m_chosenQuantity) ? m_chosenQuantity.toStdString()
                              : areBins                           ? numeric.front()
                              : read.empty()                      ? std::string()
                                                                  : read.front()};
    const std::array numbers{numbersIfWhole(x, name), numbersIfWhole(y, name)};
    if (numbers[0].isEmpty() || numbers[1].isEmpty())
        return false;
    for (const int side : {0, 1})
        m_style.levels[side].assign(numbers[side].values().begin(), numbers[side].values().end());
    m_style.quantity = toQt(name.front());
    return true;
}

/// Numbers are their own levels, if their order means something: the vertices of a graph are often numbers too. A few
/// shared states get a level each, by name.
void RunView::chooseLevels()
{
    constexpr int MostNamedLevels = 8;
    const Problem &problem = *m_sequences->problem;
    const std::optional<SharedStates> &shared = m_sequences->shared;
    const bool isFew =
        shared && !problem.emissions() && std::max(problem.x().size(), problem.y().size()) <= MostNamedLevels;
    m_style.levels = {levelsOfNames(problem.xSymbols()), levelsOfNames(problem.ySymbols())};
    m_style.levelNames.clear();
    const bool hasQuantity = plotQuantity();
    const bool areNumbers = !m_style.levels[0].empty() && !m_style.levels[1].empty();
    if (shared && isFew && !hasQuantity) {
        const Side host = shared->canHost(Side::X) ? Side::X : Side::Y;
        for (const Side side : Sides) {
            const Chain &chain = side == Side::X ? problem.x() : problem.y();
            std::vector<double> &levels = m_style.levels[static_cast<int>(side)];
            levels.resize(chain.size());
            for (int state = 0; state < chain.size(); ++state) {
                levels[state] = shared->placeOf(side, state, host);
                if (side == host)
                    m_style.levelNames << toQt(chain.names()[state]).simplified();
            }
        }
    }
    m_canTrace = hasQuantity || areNumbers || isFew;
    const bool isOrdered = areNumbers && (m_bench.looks.found().hasNaturalOrder || problem.emissions());
    if (!m_canTrace || !m_wantsTraces.value_or(hasQuantity || isFew || isOrdered)) {
        m_style.levels = {};
        m_style.coordinate = -1;
    }
    const auto preset = m_bench.document.project().costPreset();
    const bool isOfLevels = preset == CostPreset::Absolute || preset == CostPreset::Squared;
    m_style.doesGapShowCost = hasQuantity ? isOfLevels && m_quantities.size() == 1 && m_chosenQuantity.isEmpty()
                                          : isOfLevels || preset == CostPreset::Mismatch;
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
    m_style.namesEnds = descriptionOf(m_sequences->objective).settles;
    chooseLevels();
    if (m_sequences->pairs.length() != oldLength)
        resetRange();
    emit styled();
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
    return {rect(), theme::font(theme::Type::Caption, font()), m_range};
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
    if (m_showsIndependent)
        runs = {{titleOfRun(tr("Coupled"), m_sequences->pairs), &m_sequences->pairs},
                {titleOfRun(m_sequences->problem->isHidden() ? tr("Only emissions matched") : tr("Independent"),
                            m_sequences->independent),
                 &m_sequences->independent}};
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
    if (const Walk &walk = m_bench.walk; walk.isOut())
        painter.fillRect(QRectF(runs.pixelOf(walk.step()), frame.top() - 6,
                                std::max(runs.pixelOf(1) - runs.pixelOf(0), 3.0), frame.height() + 6),
                         theme::faded(theme::ink(), m_isClose ? 0.09 : 0.5));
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
        zoom(zoomsIn ? 2 : 0.5, std::clamp<double>(m_bench.walk.step(), m_range.first, m_range.first + m_range.count));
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
    resetRange();
}

} // namespace lockstep
