#pragma once

#include <QObject>

#include <memory>

/// Ends a NameTest.cpp, and lets its program run the class by that name.
#define LOCKSTEP_SUITE(Class)                                                                                          \
    const bool isKnown##Class = lockstep::test::addSuite(#Class, &lockstep::test::makeSuite<Class>);

namespace lockstep::test {

using SuiteMaker = std::unique_ptr<QObject> (*)();

template <typename Class>
std::unique_ptr<QObject> makeSuite()
{
    return std::make_unique<Class>();
}

bool addSuite(const char *name, SuiteMaker make);

/// The first argument names the suite, and the rest are Qt Test's own. Returns the exit status.
int runSuite(QStringList arguments);

} // namespace lockstep::test
