#include "ui/session/Director.h"

#include "core/solver/Remedies.h"
#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/document/SliderNames.h"
#include "ui/session/Questions.h"
#include "ui/session/StepScenes.h"
#include "ui/style/Wording.h"

namespace lockstep {

namespace {

/// A project that was saved before its example had sliders is still the problem of the lesson, which needs them.
Project withSlidersOfLesson(Project project)
{
    if (!isUneditedExample(project))
        return project;
    Project original = originalOfLesson(toQt(project.example));
    return variablesOf(original) == variablesOf(project) ? std::move(project) : std::move(original);
}

bool hasTypedWords(const QString &caption)
{
    return std::ranges::any_of(partsOf(caption), [](const CaptionPart &part) {
        return part.kind == CaptionPart::Kind::Field ? part.text.startsWith("if ") : !part.text.trimmed().isEmpty();
    });
}

} // namespace

Director::Director(Project project, Medium medium, std::optional<Scene> resumed)
    : m_base(withSlidersOfLesson(std::move(project))), m_isEdited(isEditedSinceItsLesson(m_base)),
      m_vocabulary(vocabularyFor(m_base)), m_scenes(scenesFor(m_base)), m_medium(medium), m_resumed(std::move(resumed))
{
    if (const auto fault = m_base.fault())
        throw InputError(*fault);
    m_base.own.reset();
    if (!isIterative(m_base.solver.method))
        m_base.solver.method = Method::Exact;
    m_bench.timeline.pace().neverResume();
    m_bench.document.reset(m_base);
    connect(&m_bench.document, &Document::changed, this, &Director::followEdit);
    connect(&m_bench.timeline, &Timeline::changed, this, &Director::follow, Qt::QueuedConnection);
    for (const JobRunner *runner : {&m_bench.arrows.runner(), &m_bench.mixing.runner(), &m_bench.grandCoupling.runner(),
                                    &m_bench.baselines.runner(), &m_reference.runner()})
        connect(runner, &JobRunner::busyChanged, this, &Director::follow, Qt::QueuedConnection);
    connect(&m_bench, &Workbench::said, this, [this](const Message &message) {
        if (message.kind != Message::Kind::Error)
            return;
        m_failure = message.text;
        emit changed();
    });
    connect(&m_bench.spotlight, &Spotlight::changed, this, &Director::changed);
    connect(&m_bench.sliders, &Sliders::moved, this, &Director::changed);
    connect(&m_bench.arrows, &EffectsFinder::changed, this, &Director::follow, Qt::QueuedConnection);
    connect(
        &m_bench.permutationTest, &PermutationRun::changed, this,
        [this] {
            if (m_needs.permutationTest)
                emit changed();
        },
        Qt::QueuedConnection);
    connect(&m_bench.sampling, &Sampling::changed, this, [this] {
        if (m_isSet && scene().hasWalkers() && !m_bench.walk.isOut())
            m_bench.walk.setMoving(true);
        if (m_isSet && m_bench.sampling.rival()) // the answer names it
            emit changed();
    });
    if (!m_bench.timeline.isSolving())
        m_bench.timeline.solve();
}

bool Director::isReady() const
{
    const bool awaitsArrows = m_bench.arrows.isBusy() && !m_bench.arrows.value();
    return m_isSet && m_bench.timeline.step() && m_bench.timeline.obstacle().isEmpty() && !awaitsArrows
        && !(m_needs.permutationTest && m_bench.permutationTest.isPending()) && !m_bench.mixing.isBusy()
        && !m_bench.grandCoupling.isBusy() && !(m_needs.reference && m_reference.isBusy());
}

std::optional<Scene> Director::sceneToResume() const
{
    if (!m_isExpanded)
        return m_resumed;
    return isAtEnd() ? std::nullopt : std::optional(m_scenes[m_index - (scene().isSolution ? 1 : 0)]);
}

bool Director::showsSlider(const Variable &variable) const
{
    const Project &project = m_bench.document.project();
    return std::ranges::any_of(scene().sliders.value_or(sliderNamesOf(project)), [&](const QString &name) {
        return std::ranges::count(variablesNamed(project, name), variable) > 0;
    });
}

int Director::indexToward(int direction) const
{
    for (int index = m_index + direction; index >= 0 && index < std::ssize(m_scenes); index += direction)
        if (!m_scenes[index].isSolution)
            return index;
    return m_index;
}

void Director::move(int direction)
{
    if (indexToward(direction) != m_index)
        goTo(indexToward(direction));
}

void Director::goTo(int index)
{
    if (!m_isExpanded || index < 0)
        return;
    m_index = std::min(index, static_cast<int>(m_scenes.size()) - 1);
    m_isSet = m_isTouched = m_isProblemTouched = m_hasLeftItsWords = false;
    m_failure.clear();
    m_needs = SceneNeeds::of(scene(), m_vocabulary);
    m_bench.walk.putAway();
    m_isChangingScene = true;
    m_bench.sliders.cancelMove();
    m_bench.document.edit(scene().title, [wanted = projectOfScene()](Project &project) { project = wanted; });
    m_isChangingScene = false;
    const QString firstSlider = scene().sliders.value_or(QStringList()).value(0);
    if (const std::vector<Variable> first = variablesNamed(m_bench.document.project(), firstSlider); !first.empty())
        m_bench.sliders.activate(first.front());
    follow();
}

Project Director::projectOfScene()
{
    Project wanted = m_base;
    wanted.solver.objective.horizon = scene().horizon.value_or(wanted.solver.objective.horizon);
    chooseObjective(wanted,
                    scene().objective.value_or(scene().horizon ? Objective::Horizon : wanted.solver.objective.kind));
    wanted.solver.method = scene().own ? Method::Exact : scene().method.value_or(wanted.solver.method);
    wanted.solver.entropic.xi = scene().xi.value_or(wanted.solver.entropic.xi);
    try {
        Project moved = wanted;
        setSliders(moved, scene().values);
        wanted = std::move(moved);
    } catch (const InputError &error) {
        m_failure = tr("(The scene's sliders could not be set. %1)").arg(error.what());
    }
    if (const auto &basis = scene().own)
        wanted.own = OwnCoupling{*basis};
    return wanted;
}

void Director::followEdit(const Changes &changes)
{
    if (m_isChangingScene || !(changes.problem() || changes.solver))
        return;
    const bool isOfProblem = changes.problem() || m_bench.sliders.isMoving(); // the discount is no part of the former
    m_isSet = false;
    m_isTouched = true;
    m_isProblemTouched |= isOfProblem;
    m_hasLeftItsWords |= isOfProblem && !(m_bench.sliders.isMoving() && scene().sliders && !scene().isSolution);
}

void Director::follow()
{
    Timeline &timeline = m_bench.timeline;
    if (m_isExpanded && !timeline.isCurrent() && !timeline.isSolving() && !timeline.hasFailed())
        timeline.solve();
    if (!m_isSet && timeline.isCurrent() && timeline.solution()) {
        if (!m_isExpanded) {
            expandScenes();
            const auto resumed = std::ranges::find_if(m_scenes, [this](const Scene &scene) {
                return m_resumed && scene.title == m_resumed->title && scene.text == m_resumed->text;
            });
            goTo(resumed == m_scenes.end() ? 0 : static_cast<int>(resumed - m_scenes.begin()));
            return;
        }
        setScene();
    }
    emit changed();
}

void Director::expandScenes()
{
    m_isExpanded = true;
    for (const Scene &written : std::exchange(m_scenes, {})) {
        std::vector<Scene> scenes{written};
        if (written.picture == Scene::Picture::Steps)
            scenes = scenesOfSteps(written, m_bench.timeline);
        if (scenes.empty()) // it begins after the last step
            scenes = {{.title = written.title, .picture = Scene::Picture::Law, .text = "{answer}"}};
        m_scenes.insert(m_scenes.end(), scenes.begin(), scenes.end());
    }
}

void Director::setScene()
{
    Timeline &timeline = m_bench.timeline;
    const int n = timeline.problem()->y().size();
    const int pair = pairNamed(*timeline.problem(), scene().pair);
    timeline.seek(scene().step > 0 ? scene().step - 1 : timeline.history().size() - 1);
    if (!m_isTouched || (m_bench.selection.picked().isEmpty() && pair >= 0)) // the audience keeps its own pair
        m_bench.selection.reveal(pair < 0 ? Focus() : Focus::onPair(pair / n, pair % n));
    m_bench.arrows.setWanted(m_needs.arrows);
    m_bench.mixing.setWanted(m_needs.mixing);
    m_bench.grandCoupling.setWanted(m_needs.grandCoupling);
    if (m_needs.reference)
        m_reference.follow(timeline, m_base.solver);
    if (m_needs.permutationTest && !m_bench.permutationTest.isComplete())
        m_bench.permutationTest.start();
    if (scene().hasWalkers() && !m_bench.sampling.isBusy())
        m_bench.walk.setMoving(true);
    m_isSet = true;
}

SceneFields Director::fields() const
{
    return {m_bench, m_reference, scene(), m_vocabulary, !m_isEdited && !m_isProblemTouched, isLive()};
}

QString Director::caveat() const
{
    return (m_isEdited || m_hasLeftItsWords) && hasTypedWords(scene().text) && !scene().holdsAlways
        ? tr("Written for the original problem. Only the picture and the computed numbers follow the edits.")
        : QString();
}

RichText Director::words() const
{
    if (!isReady())
        return RichText::of(m_bench.timeline.hasFailed() || !m_bench.timeline.canSolve() ? m_bench.timeline.obstacle()
                                                                                         : tr("Solving…"));
    return fields().filledIn(scene().text) + RichText::of(troubles());
}

RichText Director::hint() const
{
    return isReady() && !scene().hint.isEmpty() ? RichText::of(tr("Hint: ")) + fields().filledIn(scene().hint)
                                                : RichText();
}

std::optional<bool> Director::meetsGoal() const
{
    return isReady() && !scene().goal.empty() ? fields().holds(scene().goal) : std::nullopt;
}

QString Director::standing() const
{
    const std::optional<bool> isMet = meetsGoal();
    return scene().goal.empty() || !isReady() ? QString()
        : !isMet                              ? tr("Cannot be checked")
        : *isMet                              ? tr("✓ Goal reached")
                                              : tr("Not there yet");
}

/// Each with a space before it.
QString Director::troubles() const
{
    QStringList sentences{m_failure, m_bench.sliders.obstacle(), m_bench.mixing.failure(),
                          m_bench.grandCoupling.failure(), m_needs.reference ? m_reference.failure() : QString()};
    if (!scene().pair.isEmpty() && pairNamed(*m_bench.timeline.problem(), scene().pair) < 0)
        sentences << tr("(The lesson's pair %1 is not in these chains.)").arg(scene().pair.join(", "));
    if (scene().own && !m_bench.timeline.beginsWithOwn())
        sentences << tr("(Plans cannot be edited in this problem, so these are the method's.)");
    for (const Notice &notice : m_bench.timeline.notices()) // a lesson shows only errors
        if (notice.severity() == Notice::Severity::Error)
            sentences << toQt(notice.line());
    Notices doubts = m_needs.permutationTest && m_bench.permutationTest.isComplete()
        ? m_bench.permutationTest.shuffles()->notices
        : Notices();
    std::erase_if(doubts, [](const Notice &notice) { return notice.kind == Notice::Kind::Assumed; });
    if (const std::shared_ptr<const ArrowEffects> &effects = m_bench.arrows.value())
        doubts.insert(doubts.end(), effects->notices.begin(), effects->notices.end());
    sentences << joinedSentences(doubts);
    sentences.removeAll(QString());
    return sentences.isEmpty() ? QString() : ' ' + sentences.join(' ');
}

} // namespace lockstep
