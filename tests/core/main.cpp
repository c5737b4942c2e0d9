#include "tests/support/Suites.h"

#include <QStringList>

int main(int argc, char **argv)
{
    return lockstep::test::runSuite(QStringList(argv, argv + argc));
}
