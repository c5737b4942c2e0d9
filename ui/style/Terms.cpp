#include "ui/style/Terms.h"

#include "ui/style/Wording.h"

#include <QCoreApplication>

namespace lockstep {
namespace {

class Term {
    Q_DECLARE_TR_FUNCTIONS(Term)
};

} // namespace

Terms termsOf(Objective objective)
{
    switch (objective) {
    case Objective::Average:
        return {.choice = Term::tr("in the long run"),
                .meaning = Term::tr("The mean cost of a step, for ever. It forgets the start."),
                .cost = Term::tr("Long-run cost"),
                .amount = Term::tr("%1 a step"),
                .aim = Term::tr("long-run average cost"),
                .law = Term::tr("share of time"),
                .lawCaption = Term::tr("Share of time in each pair (stationary law λ)"),
                .mass = Term::tr("Stationary mass"),
                .costsCaption = Term::tr("Long-run cost from each start (g)"),
                .outlook = Term::tr("bias")};
    case Objective::Discounted:
        return {.choice = Term::tr("over a horizon"),
                .meaning = Term::tr("The mean cost of a step from a start, in which later steps count for less."),
                .cost = Term::tr("Discounted cost"),
                .amount = Term::tr("%1 a step"),
                .aim = Term::tr("mean cost over a horizon"),
                .law = Term::tr("share of the horizon"),
                .lawCaption = Term::tr("Share of the horizon in each pair (occupancy)"),
                .mass = Term::tr("Share of the horizon"),
                .costsCaption = Term::tr("Discounted cost from each start (V)"),
                .outlook = Term::tr("cost ahead")};
    case Objective::Total:
        return {.choice = Term::tr("until they settle"),
                .meaning = Term::tr("All that is paid from a start, until the chains can stay on pairs that cost 0."),
                .cost = Term::tr("Total cost"),
                .amount = Term::tr("%1 in all"),
                .aim = Term::tr("total cost until they settle"),
                .law = Term::tr("expected visits"),
                .lawCaption = Term::tr("Expected visits to each pair before they settle"),
                .mass = Term::tr("Expected visits"),
                .costsCaption = Term::tr("Total cost from each start (V)"),
                .outlook = Term::tr("cost ahead")};
    }
    return {};
}

QString amountOf(double cost, Objective objective)
{
    return termsOf(objective).amount.arg(shownNumber(cost));
}

QString describeHorizon(double discount)
{
    const QString steps = shownNumber(1 / (1 - discount), 3);
    return (steps == "1" ? Term::tr("%1 step (γ = %2)") : Term::tr("%1 steps (γ = %2)"))
        .arg(steps, shownNumber(discount, discount > 0.9999 ? 12 : 4));
}

QString describeStart(const StartLaw &start)
{
    switch (start.kind) {
    case StartLaw::Kind::Usual:
        return Term::tr("as usual");
    case StartLaw::Kind::Uniform:
        return Term::tr("anywhere alike");
    case StartLaw::Kind::Stationary:
        return Term::tr("in its stationary law");
    case StartLaw::Kind::Given:
        return start.isOneState() ? Term::tr("at %1").arg(toQt(start.states.front()).simplified())
                                  : Term::tr("in a given law");
    }
    return {};
}

} // namespace lockstep
