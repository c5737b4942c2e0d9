#pragma once

// Between the library's storage and NumPy's.

#include <lockstep/Lockstep.h>
#include <nanobind/ndarray.h>

namespace lockstep::python {

namespace nb = nanobind;

template <typename Value, int Dimensions = 1>
using GivenArray = nb::ndarray<const Value, nb::ndim<Dimensions>, nb::c_contig, nb::device::cpu>;

/// The array owns the values, which are not copied.
template <typename Values>
nb::object toArray(Values values, std::initializer_list<std::size_t> shape = {})
{
    auto held = std::make_unique<Values>(std::move(values));
    const nb::capsule owner(held.get(), [](void *owned) noexcept { delete static_cast<Values *>(owned); });
    Values *const owned = held.release();
    using Array = nb::ndarray<nb::numpy, typename Values::value_type>;
    return (std::empty(shape) ? Array(owned->data(), {owned->size()}, owner) : Array(owned->data(), shape, owner))
        .cast();
}

/// None if it is empty.
nb::object toTable(std::span<const double> values, int rows, int columns);
nb::object toTable(const Matrix &matrix);

/// The values, columns and starts, as SciPy takes compressed rows.
nb::tuple toRows(SparseMatrix matrix);

Matrix toMatrix(const GivenArray<double, 2> &array);

} // namespace lockstep::python
