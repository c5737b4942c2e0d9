#include "tests/support/Suites.h"

#include <QMap>
#include <QTest>

namespace lockstep::test {
namespace {

QMap<QString, SuiteMaker> &suites()
{
    static QMap<QString, SuiteMaker> known;
    return known;
}

} // namespace

bool addSuite(const char *name, SuiteMaker make)
{
    suites().insert(name, make);
    return true;
}

int runSuite(QStringList arguments)
{
    const SuiteMaker make = suites().value(arguments.value(1));
    if (!make) {
        qCritical("Name one of these suites first: %s", qPrintable(suites().keys().join(' ')));
        return 2;
    }
    arguments.removeAt(1);
    return QTest::qExec(make().get(), arguments);
}

} // namespace lockstep::test
