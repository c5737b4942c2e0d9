#pragma once

#include "core/base/Matrix.h"

namespace lockstep::bench {

template <typename Entry>
Matrix tabulated(int size, Entry entry)
{
    Matrix table(size, size);
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < size; ++j)
            table(i, j) = entry(i, j);
    return table;
}

} // namespace lockstep::bench
