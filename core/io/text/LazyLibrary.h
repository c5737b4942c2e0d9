#pragma once

#include <QLibrary>

#include <mutex>

/// The function `name` of a LazyLibrary, with the type that its header declares.
#define LOCKSTEP_FROM(library, name) reinterpret_cast<decltype(&(name))>((library).resolve(#name))

namespace lockstep {

/// A shared library that is loaded when a file needs it, and used by one thread at a time.
/// Linking igraph and matio, with what they pull in, would slow every start of the program.
class LazyLibrary {
public:
    explicit LazyLibrary(const char *fileName) : m_lock(mutex()), m_library(fileName) {}

    /// Throws InputError if the library is not installed.
    QFunctionPointer resolve(const char *name);

private:
    static std::recursive_mutex &mutex();

    std::unique_lock<std::recursive_mutex> m_lock;
    QLibrary m_library;
};

} // namespace lockstep
