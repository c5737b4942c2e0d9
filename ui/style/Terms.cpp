#include "ui/style/Terms.h"

#include "ui/style/Wording.h"

#include <QCoreApplication>

namespace lockstep {
namespace {

class Term {
    Q_DECLARE_TR_FUNCTIONS(Term)
};

} // namespace

QString wordsFor(Objective objective, Phrase ObjectiveWords::*phrase)
{
    return translated(descriptionOf(objective).words.*phrase);
}

QString amountOf(double cost, Objective objective)
{
    return wordsFor(objective, &ObjectiveWords::amount).arg(shownNumber(cost));
}

QString describeDiscount(double discount)
{
    return Term::tr("γ = %1").arg(shownNumber(discount, discount > 0.9999 ? 12 : 4));
}

QString describeStart(const StartLaw &start)
{
    switch (start.kind) {
    case StartLaw::Kind::Usual:
        return Term::tr("in its stationary law (uniformly if it is reducible)");
    case StartLaw::Kind::Uniform:
        return Term::tr("uniformly");
    case StartLaw::Kind::Stationary:
        return Term::tr("in its stationary law");
    case StartLaw::Kind::Observed:
        return Term::tr("as observed");
    case StartLaw::Kind::Given:
        return start.isOneState() ? Term::tr("at %1").arg(toQt(start.states.front()).simplified())
                                  : Term::tr("in a given law");
    }
    return {};
}

} // namespace lockstep
