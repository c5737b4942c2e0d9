#include "ui/session/Sliders.h"

#include "core/base/Errors.h"
#include "core/base/Execution.h"
#include "core/io/formulas/Recalculation.h"
#include "ui/document/Typing.h"
#include "ui/style/Wording.h"

#include <cmath>

namespace lockstep {
namespace {

/// By whole steps, which grow if there would be too many.
SliderRange widenedTo(SliderRange range, double value)
{
    constexpr double MostNotches = 2000;
    if (value >= range.least && value <= range.greatest)
        return range;
    while ((std::max(range.greatest, value) - std::min(range.least, value)) / range.step > MostNotches)
        range.step *= 10;
    range.least = std::floor(std::min(range.least, value) / range.step + 1e-9) * range.step;
    range.greatest = std::ceil(std::max(range.greatest, value) / range.step - 1e-9) * range.step;
    return range;
}

struct Reach {
    Project project;
    QString obstacle;
};

/// The project at the wanted notch, or else at one next to a notch that will not do, which bisection finds.
Reach reachFor(const Project &project, const Sliders::Slider &slider, int wanted, const std::stop_token &stop)
{
    Reach reach{project, {}};
    const auto tryNotch = [&](int notch) {
        throwIfStopped(stop);
        try {
            Project moved = project;
            setValues(moved, {{slider.variable, slider.range.valueAt(notch)}});
            reach.project = std::move(moved);
            return true;
        } catch (const InputError &error) {
            reach.obstacle = error.what();
            return false;
        }
    };
    if (tryNotch(wanted))
        return reach;
    int good = slider.range.notchOf(valueOf(project, slider.variable));
    for (int bad = wanted; std::abs(bad - good) > 1;) {
        const int middle = (good + bad) / 2;
        (tryNotch(middle) ? good : bad) = middle;
    }
    return reach;
}

} // namespace

Sliders::Sliders(Document &document, Timeline &timeline)
    : m_document(document), m_timeline(timeline), m_building([this](const QString &cause) {
          m_obstacle = cause;
          emit moved();
      })
{
    m_patience.setSingleShot(true);
    m_patience.setInterval(400);
    connect(&m_patience, &QTimer::timeout, this, &Sliders::goOn);
    connect(&timeline, &Timeline::changed, this, &Sliders::goOn, Qt::QueuedConnection);
    connect(&m_building, &JobRunner::busyChanged, this, &Sliders::goOn, Qt::QueuedConnection);
    connect(&document, &Document::changed, this, &Sliders::followProject);
}

const Sliders::Slider *Sliders::active() const
{
    const auto found = std::ranges::find(m_sliders, m_active, &Slider::variable);
    // Others hear of an edit before the sliders do, and may ask for one that it has taken away.
    const bool isLeft = found != m_sliders.end() && std::ranges::count(variablesOf(m_document.project()), m_active) > 0;
    return isLeft ? &*found : nullptr;
}

void Sliders::activate(const Variable &variable)
{
    if (std::exchange(m_active, variable) == variable)
        return;
    m_wanted.reset();
    m_obstacle.clear();
    emit changed();
}

void Sliders::followProject(const Changes &changes)
{
    const Project &project = m_document.project();
    if (!m_isMoving) // a move that is under way would undo this edit
        cancelMove();
    std::vector<Slider> sliders;
    std::optional<Variable> newParameter;
    for (const Variable &variable : variablesOf(project)) {
        const auto old = std::ranges::find(m_sliders, variable, &Slider::variable);
        const bool isKept = old != m_sliders.end() && m_isMoving;
        sliders.push_back(
            {variable, widenedTo(isKept ? old->range : sliderOf(project, variable), valueOf(project, variable))});
        if (old == m_sliders.end() && variable.kind == Variable::Kind::Parameter)
            newParameter = variable;
    }
    const bool areSame = std::exchange(m_sliders, sliders) == sliders;
    if (changes.isNewProject || newParameter || !active()) {
        // A size is the least telling, and the slowest, to plot against.
        const auto smooth = std::ranges::find_if(sliders, [](const Slider &slider) { return slider.range.step < 1; });
        m_active = newParameter || sliders.empty() ? newParameter
                                                   : (smooth != sliders.end() ? *smooth : sliders.front()).variable;
    }
    if (!areSame || changes.isNewProject)
        emit changed();
}

void Sliders::move(const Variable &variable, int notch)
{
    activate(variable);
    m_wanted = notch;
    goOn();
}

void Sliders::cancelMove()
{
    m_wanted.reset();
    m_obstacle.clear();
    m_building.cancel();
}

void Sliders::goOn()
{
    if (!m_wanted || !active() || m_building.isBusy() || (m_timeline.isSolving() && m_patience.isActive()))
        return;
    m_building.start([this, project = m_document.project(), slider = *active(),
                      notch = std::exchange(m_wanted, std::nullopt).value_or(0)](const Job &job) {
        job.deliver([this, slider, reach = reachFor(project, slider, notch, job.stop)] {
            m_obstacle = reach.obstacle;
            edit(slider.variable, reach.project);
            emit moved();
        });
    });
}

/// Whoever moves a slider wants the answer, however long it takes.
void Sliders::edit(const Variable &variable, const Project &project)
{
    m_isMoving = variable == m_active;
    m_document.edit(
        tr("Set %1").arg(titleOf(project, variable)), [&](Project &edited) { edited = project; },
        Document::Merge::WithinGesture);
    m_isMoving = false;
    if (!m_timeline.isCurrent() && !m_timeline.isSolving())
        m_timeline.solve();
    if (m_timeline.pace().isQuick(project))
        m_patience.start();
}

bool Sliders::type(const Variable &variable, const QString &text)
{
    Project project = m_document.project();
    try {
        const std::optional<std::string> formula = typedFormula(text);
        if (formula && variable.kind == Variable::Kind::Setting)
            setSettingFormula(project, variable.side, variable.name, *formula);
        else if (!text.trimmed().isEmpty())
            setValues(project, {{variable, typedNumber(text)}});
    } catch (const InputError &error) {
        emit m_document.refused(error.what());
        return false;
    }
    cancelMove();
    activate(variable);
    beginGesture();
    edit(variable, project);
    beginGesture();
    emit moved();
    return true;
}

QString titleOf(const Project &project, const Variable &variable)
{
    const FamilySetting *const setting = settingOf(project, variable);
    if (!setting)
        return variable.kind == Variable::Kind::Discount ? Sliders::tr("Discount") : toQt(variable.name);
    return project.isYCopy() ? translated(setting->title)
                             : QString("%1: %2").arg(nameOf(variable.side), translated(setting->title));
}

} // namespace lockstep
