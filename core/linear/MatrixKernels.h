#pragma once

// Small matrix products on the widest vectors that the processor has, chosen at run time.
// They run inside a thread's own cache and fuse Sinkhorn's division, which a BLAS call cannot.

#include <cstddef>

namespace lockstep {

/// The width of the right factor and of the result is a multiple of this many bytes.
inline constexpr int KernelWidthBytes = 192;

/// left (rows × inner) by right (inner × width) into result (rows × width), all row-major and unpadded.
template <typename Real>
struct Product {
    const Real *left;
    const Real *right;
    Real *result;
    int rows;
    int inner;
    int width;
    int resultStride = width; ///< Greater, if the result is part of a wider matrix.
};

void multiply(const Product<double> &product);
void multiplyAndAdd(const Product<double> &product);

/// result = numerators / (left·right), and 0 where the numerator is.
void divideByProduct(const Product<double> &product, const double *numerators);
void divideByProduct(const Product<float> &product, const float *numerators);

/// result(i, k) = the least of left(i, j) + right(j, k).
void multiplyMinPlus(const Product<double> &product);

} // namespace lockstep
