#include "ui/session/Director.h"

#include "core/base/Errors.h"
#include "core/problem/Starts.h"
#include "core/solver/Remedies.h"
#include "core/study/Reasons.h"
#include "ui/document/LessonOriginal.h"
#include "ui/playback/Answer.h"
#include "ui/playback/Captions.h"
#include "ui/playback/Explanations.h"
#include "ui/playback/Narration.h"
#include "ui/session/Questions.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"

#include <QRegularExpression>

namespace lockstep {
namespace {

QString questionOf(const ObjectiveOptions &objective)
{
    QString question = Director::tr("Which Markovian coupling runs X and Y together at the least %1, while each, "
                                    "taken by itself, still follows its own arrows?")
                           .arg(wordsFor(objective.kind, &ObjectiveWords::aim));
    if (objective.isFromStart())
        question += isFromWorstPair(objective)
            ? Director::tr(" They start from their worst pair of states.")
            : Director::tr(" X starts %1, and Y %2.").arg(describeStart(objective.x), describeStart(objective.y));
    if (descriptionOf(objective.kind).hasDiscount)
        question += Director::tr(" The discount is %1.").arg(describeDiscount(objective.discount));
    if (descriptionOf(objective.kind).hasHorizon && objective.horizon > 0)
        question += Director::tr(" There are %1 steps.").arg(objective.horizon);
    return question;
}

} // namespace

Director::Director(Project project, Medium medium, std::optional<Scene> resumed)
    : m_base(std::move(project)), m_isEdited(isEditedSinceItsLesson(m_base)), m_scenes(scenesFor(m_base)),
      m_medium(medium), m_resumed(std::move(resumed))
{
    if (const auto fault = m_base.fault())
        throw InputError(*fault);
    m_base.own.reset();
    if (!isIterative(m_base.solver.method))
        m_base.solver.method = Method::Exact;
    m_bench.timeline.pace().neverResume();
    m_bench.document.reset(m_base);
    connect(&m_bench.timeline, &Timeline::changed, this, &Director::follow, Qt::QueuedConnection);
    connect(&m_bench, &Workbench::said, this, [this](const Message &message) {
        if (message.kind != Message::Kind::Error)
            return;
        m_failure = message.text;
        emit changed();
    });
    connect(&m_bench.spotlight, &Spotlight::changed, this, &Director::changed);
    connect(&m_bench.arrows, &EffectsFinder::changed, this, &Director::follow, Qt::QueuedConnection);
    connect(
        &m_bench.permutationTest, &PermutationRun::changed, this,
        [this] {
            if (wantsPermutationTest())
                emit changed();
        },
        Qt::QueuedConnection);
    connect(&m_bench.sampling, &Sampling::changed, this, [this] {
        if (m_isSet && scene().picture == Scene::Picture::Walkers && !m_bench.walk.isOut())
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
        && !(wantsPermutationTest() && m_bench.permutationTest.isPending());
}

std::optional<Scene> Director::sceneToResume() const
{
    if (!m_isExpanded)
        return m_resumed;
    return isAtEnd() ? std::nullopt : std::optional(scene());
}

bool Director::wantsArrows() const
{
    return scene().picture == Scene::Picture::Arrows || scene().text.contains("{arrow}");
}

bool Director::wantsPermutationTest() const
{
    return scene().picture == Scene::Picture::PermutationTest || scene().text.contains("{chance}")
        || scene().text.contains("{verdict}");
}

void Director::goTo(int index)
{
    if (m_isExpanded)
        index = std::min(index, static_cast<int>(m_scenes.size()) - 1);
    if (!m_isExpanded || index < 0)
        return;
    m_index = index;
    m_isSet = false;
    m_failure.clear();
    Project wanted = m_base;
    wanted.solver.objective.horizon = scene().horizon.value_or(wanted.solver.objective.horizon);
    chooseObjective(wanted,
                    scene().objective.value_or(scene().horizon ? Objective::Horizon : wanted.solver.objective.kind));
    wanted.solver.method = scene().own ? Method::Exact : scene().method.value_or(wanted.solver.method);
    wanted.solver.entropic.xi = scene().xi.value_or(wanted.solver.entropic.xi);
    if (const auto &basis = scene().own)
        wanted.own = OwnCoupling{*basis};
    m_bench.walk.putAway();
    m_bench.document.edit(scene().title, [&](Project &project) { project = wanted; });
    if (!m_bench.timeline.isCurrent() && !m_bench.timeline.isSolving())
        m_bench.timeline.solve();
    follow();
}

void Director::follow()
{
    const Timeline &timeline = m_bench.timeline;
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
    const std::vector<Step> &steps = m_bench.timeline.history().steps();
    m_independent = steps.front().gain;
    m_optimum = steps.back().gain;
    m_isExpanded = true;
    for (const Scene &written : std::exchange(m_scenes, {})) {
        if (written.picture != Scene::Picture::Steps) {
            m_scenes.push_back(written);
            continue;
        }
        for (int position = std::max(written.step, 1) - 1; position < std::ssize(steps); ++position) {
            const bool isEvaluation = steps[position].phase == Phase::Evaluate;
            const bool isLast = position + 1 == std::ssize(steps);
            if (m_bench.timeline.hasHorizon()) {
                // The first few sweeps show the idea, and the last one the answer.
                if (position == 0 || isLast || (!isEvaluation && position < 6))
                    m_scenes.push_back({.title = position == 0 ? tr("Begin at the end")
                                            : isLast           ? tr("Back at the start")
                                                               : tr("One step earlier"),
                                        .picture = Scene::Picture::Sweep,
                                        .text = "{narration}",
                                        .step = position + 1,
                                        .isAnswer = written.isAnswer,
                                        .holdsAlways = true});
                continue;
            }
            m_scenes.push_back(
                {(isEvaluation ? tr("Iteration %1: what lies ahead of each pair?")
                      : isLast ? tr("Iteration %1: nothing left to change")
                               : tr("Iteration %1: better plans"))
                     .arg(steps[position].iteration),
                 isEvaluation ? Scene::Picture::Bias : Scene::Picture::Plan,
                 !isEvaluation ? (isLast ? "{change} " + tr("So it is at every pair, and the method stops.")
                                      : position > 1
                                      ? tr("The old plans were best for the old numbers, not for these. {narration}")
                                      : QString("{narration}"))
                     : position == 0
                     ? "{outlook} {equation}"
                     : tr("With the new plans the cost is {cost}, and what lies ahead has changed too. {equation}"),
                 position + 1, written.pair});
            m_scenes.back().holdsAlways = true;
            m_scenes.back().isAnswer = written.isAnswer;
            if (isLast && m_bench.timeline.solution()->status != Status::Optimal)
                m_scenes.back().text = "{narration}";
        }
    }
}

void Director::setScene()
{
    Timeline &timeline = m_bench.timeline;
    const int n = timeline.problem()->y().size();
    const int pair = pairNamed(scene().pair);
    m_isSet = true;
    timeline.seek(scene().step > 0 ? scene().step - 1 : timeline.history().size() - 1);
    m_bench.selection.reveal(pair < 0 ? Focus() : Focus::onPair(pair / n, pair % n));
    m_bench.arrows.setWanted(wantsArrows());
    if (wantsPermutationTest() && !m_bench.permutationTest.isComplete())
        m_bench.permutationTest.start();
    if (scene().picture == Scene::Picture::Walkers && !m_bench.sampling.isBusy())
        m_bench.walk.setMoving(true);
}

int Director::pairNamed(const QStringList &names) const
{
    std::array<int, 2> states{};
    for (const Side side : Sides) {
        const std::vector<std::string> &own = m_base.chain(side).names();
        const auto found = std::ranges::find(own, names.value(static_cast<int>(side)).trimmed().toStdString());
        if (found == own.end())
            return -1;
        states[static_cast<int>(side)] = static_cast<int>(found - own.begin());
    }
    return states[0] * m_base.chain(Side::Y).size() + states[1];
}

std::optional<double> Director::numberOf(const QString &field) const
{
    const Step &step = *m_bench.timeline.step();
    if (field == "cost" || field == "optimum")
        return field == "cost" ? step.gain : m_optimum;
    if (field == "independent" || field == "alone") // its older name
        return m_independent;
    bool isNumber = false;
    if (const double number = field.toDouble(&isNumber); isNumber)
        return number;
    const int pair = pairNamed(field.section(' ', 1).split(','));
    if (pair < 0)
        return std::nullopt;
    return field.startsWith("cost") ? m_bench.timeline.problem()->cost().values()[pair]
                                    : outlookOf(*step.evaluation)[pair];
}

QString Director::chosenText(const TextChoice &choice) const
{
    constexpr double Rounding = 1e-9; // costs this close count as equal
    if (choice.asksIfLive)
        return m_medium == Medium::Stage ? choice.ifSo : choice.otherwise;
    if (choice.lesser.isEmpty())
        return m_isEdited ? choice.otherwise : choice.ifSo;
    const std::optional<double> lesser = numberOf(choice.lesser);
    const std::optional<double> greater = numberOf(choice.greater);
    if (!lesser || !greater)
        return tr("(no such pair)");
    const double scale = std::max(std::abs(*lesser), std::isfinite(m_independent) ? std::abs(m_independent) : 0);
    return *lesser + Rounding * scale < *greater ? choice.ifSo : choice.otherwise;
}

QString Director::valueOf(const QString &field) const
{
    const Timeline &timeline = m_bench.timeline;
    const Step &step = *timeline.step();
    const int pair = m_bench.spotlight.pair();
    if (const auto choice = TextChoice::of(field))
        return chosenText(*choice);
    if (const auto number = numberOf(field))
        return shownNumber(*number);
    if (field.contains(','))
        return tr("(no such pair)");
    if (field == "answer")
        return answerSentence(timeline, m_bench.baselines.baselines(), m_bench.sampling.rival());
    if (field == "question")
        return questionOf(timeline.options().objective);
    if (field == "arrow" || field == "chance" || field == "verdict")
        return explanationFor(field);
    if (field == "outlook")
        return timeline.words(&ObjectiveWords::outlookMeaning);
    if (field == "narration" || pair < 0 || (field == "proof" && !canShowProof(timeline)))
        return sentenceAt(timeline, pair);
    if (field == "proof")
        return proofCaption(timeline);
    if (field == "change" && step.phase == Phase::Improve)
        return changeCaption(timeline, pair);
    const bool isSetOutInRows = scene().picture == Scene::Picture::Bias && !timeline.isAtOwn()
        && suitsAnInterval(*timeline.problem(), pair) && savingCaption(timeline, pair).isEmpty();
    return isSetOutInRows ? sumCaption(timeline, pair) : equationCaption(timeline, pair);
}

QString Director::explanationFor(const QString &field) const
{
    if (field == "arrow") {
        const std::shared_ptr<const ArrowEffects> &effects = m_bench.arrows.value();
        return !effects ? m_bench.arrows.obstacle()
            : effects->ranked.empty()
            ? tr("No arrow is known to matter.")
            : effectSentence(*m_bench.timeline.problem(), effects->ranked.front(), effects->step);
    }
    const Chance *const chance = m_bench.permutationTest.shuffles();
    return !chance          ? m_bench.permutationTest.failure()
        : field == "chance" ? shufflesSentence(*chance)
                            : verdictOf(*chance);
}

QString Director::caveat() const
{
    static const QRegularExpression computed(R"(\{(?!if )[^}]*\}|\s)");
    const bool hasTypedWords = !QString(scene().text).remove(computed).isEmpty();
    return m_isEdited && hasTypedWords && !scene().holdsAlways
        ? tr("Written for the original problem. Only the picture and the computed numbers follow the edits.")
        : QString();
}

QString Director::words() const
{
    static const QRegularExpression field(R"(\{([^}]*)\})");
    if (!isReady())
        return m_bench.timeline.hasFailed() ? m_bench.timeline.obstacle() : tr("Solving…");
    QString text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch &match : field.globalMatch(scene().text)) {
        text += scene().text.sliced(done, match.capturedStart() - done) + valueOf(match.captured(1));
        done = match.capturedEnd();
    }
    text = (text + scene().text.sliced(done)).simplified();
    if (!scene().pair.isEmpty() && pairNamed(scene().pair) < 0)
        text += tr(" (The lesson's pair %1 is not in these chains.)").arg(scene().pair.join(", "));
    for (const Notice &notice : m_bench.timeline.notices()) // a lesson shows only errors
        if (notice.severity() == Notice::Severity::Error)
            text += ' ' + toQt(notice.line());
    Notices doubts = wantsPermutationTest() && m_bench.permutationTest.isComplete()
        ? m_bench.permutationTest.shuffles()->notices
        : Notices();
    std::erase_if(doubts, [](const Notice &notice) { return notice.kind == Notice::Kind::Assumed; });
    if (const std::shared_ptr<const ArrowEffects> &effects = m_bench.arrows.value())
        doubts.insert(doubts.end(), effects->notices.begin(), effects->notices.end());
    if (!doubts.empty())
        text += ' ' + joinedSentences(doubts);
    return m_failure.isEmpty() ? text : text + ' ' + m_failure;
}

} // namespace lockstep
