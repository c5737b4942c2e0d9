#include "core/io/text/LazyLibrary.h"

#include "core/base/Errors.h"

namespace lockstep {

QFunctionPointer LazyLibrary::resolve(const char *name)
{
    const QFunctionPointer function = m_library.resolve(name);
    if (!function)
        throw InputError("This needs a library that cannot be used. " + m_library.errorString().toStdString());
    return function;
}

std::recursive_mutex &LazyLibrary::mutex()
{
    static std::recursive_mutex shared;
    return shared;
}

} // namespace lockstep
