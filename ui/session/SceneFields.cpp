#include "ui/session/SceneFields.h"

#include "core/base/Numeric.h"
#include "core/problem/Starts.h"
#include "core/study/Reasons.h"
#include "ui/document/SliderNames.h"
#include "ui/playback/Answer.h"
#include "ui/playback/Captions.h"
#include "ui/playback/Explanations.h"
#include "ui/playback/Narration.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <cmath>

namespace lockstep {

namespace {

class Fields {
    Q_DECLARE_TR_FUNCTIONS(Fields)
};

const QStringList OfReference{"independent", "alone", "optimum", "gap"};
const QStringList OfMixing{"mixing", "mixing time", "coupling time", "path time", "curvature"};
const QStringList OfGrandCoupling{"forward bias", "past bias"};

QString questionOf(const ObjectiveOptions &objective)
{
    QString question = Fields::tr("Which Markovian coupling runs X and Y together at the least %1, while each, "
                                  "taken by itself, still follows its own arrows?")
                           .arg(wordsFor(objective.kind, &ObjectiveWords::aim));
    if (objective.isFromStart())
        question += isFromWorstPair(objective)
            ? Fields::tr(" They start from their worst pair of states.")
            : Fields::tr(" X starts %1, and Y %2.").arg(describeStart(objective.x), describeStart(objective.y));
    if (descriptionOf(objective.kind).hasDiscount)
        question += Fields::tr(" The discount is %1.").arg(describeDiscount(objective.discount));
    if (descriptionOf(objective.kind).hasHorizon && objective.horizon > 0)
        question += Fields::tr(" There are %1 steps.").arg(objective.horizon);
    return question;
}

/// The total variation between the two laws of the next state. States of one name count as one.
double variationAt(const Problem &problem, int pair)
{
    std::map<std::string_view, double> excess;
    const auto add = [&](const Chain &chain, int state, double sign) {
        const SparseMatrix &moves = chain.transitions();
        for (int k = 0; k < moves.lengthOf(state); ++k)
            excess[chain.names()[moves.columnsOf(state)[k]]] += sign * moves.valuesOf(state)[k];
    };
    add(problem.x(), pair / problem.y().size(), 1);
    add(problem.y(), pair % problem.y().size(), -1);
    double variation = 0;
    for (const auto &[name, mass] : excess)
        variation += std::max(mass, 0.0);
    return variation;
}

} // namespace

int pairNamed(const Problem &problem, const QStringList &names)
{
    const auto stateOf = [](const Chain &chain, const QString &name) {
        return static_cast<int>(std::ranges::find(chain.names(), name.trimmed().toStdString()) - chain.names().begin());
    };
    const int x = stateOf(problem.x(), names.value(0));
    const int y = stateOf(problem.y(), names.value(1));
    return x < problem.x().size() && y < problem.y().size() ? x * problem.y().size() + y : -1;
}

SceneNeeds SceneNeeds::of(const Scene &scene, const Vocabulary &vocabulary)
{
    using Picture = Scene::Picture;
    const QStringList fields =
        vocabulary.fieldsIn(scene.text) + vocabulary.fieldsIn(scene.hint) + vocabulary.fieldsIn(scene.goal);
    const auto uses = [&](const QStringList &names, std::initializer_list<Picture> pictures) {
        return std::ranges::find_first_of(fields, names) != fields.end()
            || std::ranges::count(pictures, scene.picture) > 0;
    };
    return {.arrows = uses({"arrow"}, {Picture::Arrows}),
            .permutationTest = uses({"chance", "verdict"}, {Picture::PermutationTest}),
            .mixing = uses(OfMixing, {Picture::Mixing, Picture::Curvature}),
            .grandCoupling = uses(OfGrandCoupling, {Picture::EveryStart, Picture::FromThePast}),
            .reference = uses(OfReference, {})};
}

RichText SceneFields::filledIn(const QString &caption) const
{
    return setCaption(caption, vocabulary, [this](const QString &field) {
        if (const std::optional<TextChoice> choice = vocabulary.choiceOf(field))
            return chosenText(*choice);
        if (Vocabulary::sentences().contains(field))
            return RichText::of(sentenceOf(field));
        const std::optional<double> number = numberOf(field);
        return RichText::of(number ? shownNumber(*number) : whyUnknown(field));
    });
}

std::optional<bool> SceneFields::holds(const Condition &condition) const
{
    constexpr double Rounding = 1e-9; // numbers this close count as equal
    const double step = std::abs(bench.timeline.history().steps().front().gain);
    bool doAllHold = true;
    for (const Inequality &inequality : condition) {
        const std::optional<double> lesser = numberOf(inequality.lesser);
        const std::optional<double> greater = numberOf(inequality.greater);
        if (!lesser || !greater)
            return std::nullopt;
        const double slack =
            std::isfinite(*lesser) ? Rounding * std::max(std::abs(*lesser), step < Infinity ? step : 0) : 0;
        doAllHold &= inequality.mayBeEqual ? *lesser <= *greater + slack : *lesser + slack < *greater;
    }
    return doAllHold;
}

std::optional<double> SceneFields::numberOf(const QString &field) const
{
    const Step &step = *bench.timeline.step();
    const Problem &problem = *bench.timeline.problem();
    bool isNumber = false;
    if (const double number = field.toDouble(&isNumber); isNumber && std::isfinite(number))
        return number;
    if (field == "cost" || field == "bound")
        return field == "cost" ? step.gain : bench.timeline.lowerBound();
    if (const std::shared_ptr<const FirstAndLastCost> &costs = reference.value(); OfReference.contains(field)) {
        if (!costs || (field == "gap" && costs->objective != bench.timeline.options().objective))
            return std::nullopt;
        if (field != "gap")
            return field == "optimum" ? costs->optimum : costs->independent;
        return holds({{"optimum", "cost"}}) == true ? step.gain - costs->optimum : 0; // so that rounding is no gap
    }
    if (OfMixing.contains(field))
        return numberOfMixing(field);
    if (const std::shared_ptr<const GrandCoupling> &grand = bench.grandCoupling.value();
        OfGrandCoupling.contains(field))
        return grand ? std::optional((field == "past bias" ? grand->fromThePast : grand->forward).distance)
                     : std::nullopt;
    if (const std::vector<Variable> sliders = variablesNamed(bench.document.project(), field); !sliders.empty())
        return valueOf(bench.document.project(), sliders.front());
    const int pair = pairNamed(problem, field.section(' ', 1).split(','));
    if (pair < 0)
        return std::nullopt;
    return field.startsWith("cost") ? problem.cost().values()[pair]
        : field.startsWith("bias")  ? outlookOf(*step.evaluation)[pair]
                                    : variationAt(problem, pair);
}

/// Where path coupling proves nothing, its time is infinite.
std::optional<double> SceneFields::numberOfMixing(const QString &field) const
{
    const std::shared_ptr<const MixingCurves> &curves = bench.mixing.value();
    if (!curves)
        return std::nullopt;
    if (field == "coupling time")
        return curves->couplingTime();
    const std::optional<double> curvature = curves->roundedCurvature();
    if (field == "curvature" || (field == "path time" && !curvature))
        return curvature;
    return field == "mixing time" ? curves->mixingTime() : curves->mixing.pathCouplingTime.value_or(Infinity);
}

QString SceneFields::whyUnknown(const QString &field) const
{
    if (field.contains(','))
        return Fields::tr("(no such pair)");
    if (OfReference.contains(field) || OfMixing.contains(field) || OfGrandCoupling.contains(field))
        return Fields::tr("(not known)");
    return Fields::tr("(no slider %1)").arg(field);
}

RichText SceneFields::chosenText(const TextChoice &choice) const
{
    const std::optional<bool> isSo = choice.asksIfLive ? isLive
        : choice.condition.empty()                     ? isOriginal
                                                       : holds(choice.condition);
    if (isSo)
        return filledIn(*isSo ? choice.ifSo : choice.otherwise);
    const QStringList fields = vocabulary.fieldsIn(choice.condition);
    return RichText::of(
        whyUnknown(*std::ranges::find_if(fields, [this](const QString &name) { return !numberOf(name); })));
}

QString SceneFields::sentenceOf(const QString &field) const
{
    const Timeline &timeline = bench.timeline;
    const int pair = bench.spotlight.pair();
    if (field == "answer")
        return answerSentence(timeline, bench.baselines.baselines(), bench.sampling.rival());
    if (field == "question")
        return questionOf(timeline.options().objective);
    if (field == "mixing")
        return bench.mixing.value() ? bench.mixing.value()->sentence() : whyUnknown(field);
    if (field == "arrow" || field == "chance" || field == "verdict")
        return explanationFor(field);
    if (field == "outlook")
        return timeline.words(&ObjectiveWords::outlookMeaning);
    if (field == "narration" || pair < 0 || (field == "proof" && !canShowProof(timeline)))
        return sentenceAt(timeline, pair);
    if (field == "proof")
        return proofCaption(timeline);
    if (field == "change" && timeline.step()->phase == Phase::Improve)
        return changeCaption(timeline, pair);
    const bool isSetOutInRows = scene.picture == Scene::Picture::Bias && !timeline.isAtOwn()
        && suitsAnInterval(*timeline.problem(), pair) && savingCaption(timeline, pair).isEmpty();
    return isSetOutInRows ? sumCaption(timeline, pair) : equationCaption(timeline, pair);
}

QString SceneFields::explanationFor(const QString &field) const
{
    if (field == "arrow") {
        const std::shared_ptr<const ArrowEffects> &effects = bench.arrows.value();
        return !effects ? bench.arrows.obstacle()
            : effects->ranked.empty()
            ? Fields::tr("No arrow is known to matter.")
            : effectSentence(*bench.timeline.problem(), effects->ranked.front(), effects->step);
    }
    const Chance *const chance = bench.permutationTest.shuffles();
    return !chance          ? bench.permutationTest.failure()
        : field == "chance" ? shufflesSentence(*chance)
                            : verdictOf(*chance);
}

} // namespace lockstep
