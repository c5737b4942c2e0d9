#include "app/python/Arrays.h"

namespace lockstep::python {

nb::object toTable(std::span<const double> values, int rows, int columns)
{
    if (values.empty())
        return nb::none();
    return toArray(std::vector(values.begin(), values.end()),
                   {static_cast<std::size_t>(rows), static_cast<std::size_t>(columns)});
}

nb::object toTable(const Matrix &matrix)
{
    return toTable(matrix.values(), matrix.rows(), matrix.columns());
}

nb::tuple toRows(SparseMatrix matrix)
{
    // SciPy wants one type for both, and would widen every column to match the starts.
    nb::object starts = std::in_range<int>(matrix.starts.back())
        ? toArray(std::vector<int>(matrix.starts.begin(), matrix.starts.end()))
        : toArray(std::vector<std::int64_t>(matrix.starts.begin(), matrix.starts.end()));
    return nb::make_tuple(toArray(std::move(matrix.values)), toArray(std::move(matrix.columns)), std::move(starts));
}

Matrix toMatrix(const GivenArray<double, 2> &array)
{
    return {static_cast<int>(array.shape(0)), static_cast<int>(array.shape(1)),
            std::vector(array.data(), array.data() + array.size())};
}

} // namespace lockstep::python
