#include "ui/editor/ChainFacts.h"

#include "core/base/Text.h"
#include "ui/style/Wording.h"

#include <QObject>

#include <set>

namespace lockstep {

ChainFacts ChainFacts::of(const SparseMatrix &transitions, const Execution &execution)
{
    return {analyseStructure(transitions), stationaryMasses(transitions, execution)};
}

bool ChainFacts::isIrreducible() const
{
    return structure.closedClasses.front().states.size() == masses.size();
}

QString ChainFacts::summary() const
{
    std::set<int> periods;
    for (const ClosedClass &closedClass : structure.closedClasses)
        periods.insert(closedClass.period);
    QStringList numbers;
    for (const int period : periods)
        numbers << QString::number(period);
    const QString period = *periods.rbegin() == 1 ? QObject::tr("aperiodic")
                                                  : QObject::tr("period %1").arg(numbers.join(QObject::tr(" or ")));
    if (isIrreducible())
        return QObject::tr("Irreducible, %1").arg(period);
    QString text = toQt(counted(std::ssize(structure.closedClasses), "closed class", "closed classes")) + ", " + period;
    if (const auto transient = std::ranges::count(structure.closedClassOf, -1); transient > 0)
        text += QObject::tr("; %1 transient").arg(transient);
    return text;
}

QString ChainFacts::describe(int state) const
{
    const int closedClass = structure.closedClassOf[state];
    if (closedClass < 0)
        return QObject::tr("Transient: in the long run it is never visited");
    const QString text = QObject::tr("Stationary mass %1, period %2")
                             .arg(shownNumber(masses[state]))
                             .arg(structure.closedClasses[closedClass].period);
    return structure.closedClasses.size() > 1 ? QObject::tr("%1, in closed class %2").arg(text).arg(closedClass + 1)
                                              : text;
}

} // namespace lockstep
