// Makes one list of another, as C++23's std::ranges::to() would of a view.
#pragma once

#include "core/base/Matrix.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace lockstep {

/// 0, 1, …, count − 1.
inline std::vector<int> placesInOrder(std::size_t count)
{
    std::vector<int> places(count);
    std::iota(places.begin(), places.end(), 0);
    return places;
}

/// What `change` makes of each item, in order.
template <typename Items, typename Change>
auto transformed(const Items &items, Change change)
{
    std::vector<std::remove_cvref_t<std::invoke_result_t<Change &, decltype(*items.begin())>>> changed;
    changed.reserve(items.size());
    for (const auto &item : items)
        changed.push_back(std::invoke(change, item));
    return changed;
}

template <typename Items, typename Test>
auto filtered(const Items &items, Test isKept)
{
    std::vector<std::ranges::range_value_t<Items>> kept;
    std::ranges::copy_if(items, std::back_inserter(kept), isKept);
    return kept;
}

/// Empty if `values` is.
template <typename Values>
auto valuesAt(const Values &values, std::span<const int> places)
{
    return transformed(places.first(values.empty() ? 0 : places.size()), [&](int place) { return values[place]; });
}

/// These rows and columns, in this order.
inline Matrix entriesAt(const Matrix &matrix, std::span<const int> rows, std::span<const int> columns)
{
    Matrix part(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
    for (int i = 0; i < part.rows(); ++i)
        for (int j = 0; j < part.columns(); ++j)
            part(i, j) = matrix(rows[i], columns[j]);
    return part;
}

} // namespace lockstep
