#include "ui/style/Glossary.h"

#include <QCoreApplication>
#include <QStringList>

namespace lockstep {
namespace {

class Glossary {
    Q_DECLARE_TR_FUNCTIONS(Glossary)
};

} // namespace

QString definitionsFor(const QString &text)
{
    const QList<std::pair<QString, QString>> entries{
        {Glossary::tr("coupling"),
         Glossary::tr("a plan for every pair. Each chain, taken by itself, still follows its own arrows.")},
        {Glossary::tr("Markovian"),
         Glossary::tr(
             "the probabilities of the next pair depend only on the present pair. A coupling that is not Markovian "
             "can cost less.")},
        {Glossary::tr("pair"), Glossary::tr("a state of X together with a state of Y.")},
        {Glossary::tr("plan"),
         Glossary::tr(
             "the probabilities of a pair's next pair. Its rows add up to X's moves, and its columns to Y's.")},
        {Glossary::tr("long-run cost"),
         Glossary::tr("the mean cost of a step, for ever. The paper calls it the gain.")},
        {Glossary::tr("bias"), Glossary::tr("all the extra cost, above the long-run cost, that lies ahead of a pair.")},
        {Glossary::tr("cost ahead"), Glossary::tr("what the objective counts from a pair on.")},
        {Glossary::tr("stationary law"), Glossary::tr("the share of all time that is spent in each state or pair.")},
        {Glossary::tr("lower bound"), Glossary::tr("a number that no Markovian coupling can cost less than.")},
        {Glossary::tr("independent"), Glossary::tr("the chains ignore each other.")},
        {Glossary::tr("one-step"),
         Glossary::tr("each pair takes the plan with the cheapest next step, and looks no further.")},
        {Glossary::tr("stationary laws only"),
         Glossary::tr(
             "only the two stationary laws are matched, which no coupling need achieve: the marginal method.")},
        {Glossary::tr("mass"), Glossary::tr("probability, thought of as something that can be moved.")},
        {Glossary::tr("lift"), Glossary::tr("a pair's share of time, over the share that independence would give it.")},
        {Glossary::tr("settle"), Glossary::tr("to reach pairs on which the chains can stay for ever at no cost.")},
        {Glossary::tr("total variation"),
         Glossary::tr("the most that any event's probability differs between two laws.")},
        {Glossary::tr("irreducible"), Glossary::tr("every state can reach every other.")},
        {Glossary::tr("transient"), Glossary::tr("left for good, sooner or later.")}};
    QStringList lines;
    for (const auto &[term, meaning] : entries)
        if (text.contains(term, Qt::CaseInsensitive))
            lines << QString("<b>%1</b>: %2").arg(term.toHtmlEscaped(), meaning.toHtmlEscaped());
    return lines.join("<br>");
}

} // namespace lockstep
