#include "core/layout/Proximity.h"

#include "core/base/Numeric.h"
#include "core/base/Random.h"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

namespace lockstep {

namespace {

Eigen::MatrixXd distancesOf(const Matrix &costs)
{
    const int count = costs.rows();
    Eigen::MatrixXd distances = Eigen::MatrixXd::Zero(count, count);
    double total = 0;
    double known = 0;
    double least = 0;
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j < i; ++j) {
            const double distance = distances(i, j) = distances(j, i) =
                std::fmin(costs(i, j), costs(j, i)) / 2 + std::fmax(costs(i, j), costs(j, i)) / 2;
            if (!std::isfinite(distance))
                continue;
            total += distance;
            ++known;
            least = std::min(least, distance);
        }
    }
    for (double &distance : distances.reshaped()) // negative costs are lifted, since a distance cannot be negative
        distance = (!std::isfinite(distance) ? total / std::max(known, 1.0) : distance) - least;
    distances.diagonal().setZero();
    return distances;
}

void join(std::vector<int> &first, std::vector<int> second, const Eigen::MatrixXd &distances)
{
    const auto gapFrom = [&](int end) {
        return std::min(distances(end, second.front()), distances(end, second.back()));
    };
    if (gapFrom(first.front()) < gapFrom(first.back()))
        std::ranges::reverse(first);
    if (distances(first.back(), second.back()) < distances(first.back(), second.front()))
        std::ranges::reverse(second);
    first.insert(first.end(), second.begin(), second.end());
}

/// Orthonormal columns that span the eigenvectors of largest magnitude. A full decomposition takes minutes for
/// thousands of items; the spare columns leave room for the negative eigenvalues that costs can give.
Eigen::MatrixXd dominantSubspace(const Eigen::MatrixXd &matrix, const Execution &execution)
{
    constexpr int Columns = 24;
    constexpr int Rounds = 60;
    if (matrix.rows() <= 8 * Columns)
        return Eigen::MatrixXd::Identity(matrix.rows(), matrix.rows());
    Random random(1);
    Eigen::MatrixXd basis(matrix.rows(), Columns);
    for (double &entry : basis.reshaped())
        entry = random.normal();
    for (int round = 0; round < Rounds; ++round) {
        execution.checkStop();
        const Eigen::HouseholderQR<Eigen::MatrixXd> factors(matrix * basis);
        basis = factors.householderQ() * Eigen::MatrixXd::Identity(matrix.rows(), Columns);
    }
    return basis;
}

double faithfulnessOf(const std::vector<Point> &places, const Eigen::MatrixXd &distances)
{
    std::vector<double> drawn;
    std::vector<double> given;
    for (int i = 0; i < std::ssize(places); ++i) {
        for (int j = 0; j < i; ++j) {
            drawn.push_back(std::hypot(places[i].x - places[j].x, places[i].y - places[j].y));
            given.push_back(distances(i, j));
        }
    }
    constexpr double Unseen = 1e-7; // the root of an eigenvalue's rounding
    const bool isExact = std::ranges::equal(drawn, given, [](double a, double b) { return std::abs(a - b) < Unseen; });
    for (std::vector<double> *values : {&drawn, &given}) {
        const double mean = sum(*values) / static_cast<double>(std::max<std::size_t>(values->size(), 1));
        for (double &value : *values)
            value -= mean;
    }
    const double spread = std::sqrt(dot(drawn, drawn) * dot(given, given));
    return isExact ? 1 : spread > 0 ? dot(drawn, given) / spread : 0;
}

} // namespace

std::vector<int> neighboursOf(const Matrix &costs, int item)
{
    std::vector<int> others;
    for (int other = 0; other < costs.columns(); ++other)
        if (other != item && !std::isnan(costs(item, other)))
            others.push_back(other);
    std::ranges::stable_sort(others, {}, [&](int other) { return costs(item, other); });
    return others;
}

/// By chains of nearest neighbours, which takes time in the square of the count.
std::vector<int> clusteringOrder(const Matrix &costs, const Execution &execution)
{
    const int count = costs.rows();
    const Eigen::MatrixXd distances = distancesOf(costs);
    Eigen::MatrixXd linkage = distances;
    linkage.diagonal().setConstant(Infinity);
    std::vector<std::vector<int>> clusters(count);
    for (int item = 0; item < count; ++item)
        clusters[item] = {item};

    std::vector<int> chain;
    for (int left = count; left > 1;) {
        execution.checkStop();
        if (chain.empty())
            chain = {0}; // a join keeps the lower number, so cluster 0 always lives
        int nearest = 0;
        const double gap = linkage.col(chain.back()).minCoeff(&nearest);
        if (chain.size() < 2 || gap < linkage(chain.end()[-2], chain.back())) {
            chain.push_back(nearest);
            continue;
        }
        const int kept = std::min(chain.back(), chain.end()[-2]);
        const int gone = std::max(chain.back(), chain.end()[-2]);
        chain.resize(chain.size() - 2);
        const double share = static_cast<double>(clusters[kept].size())
            / static_cast<double>(clusters[kept].size() + clusters[gone].size());
        const Eigen::VectorXd joined = share * linkage.col(kept) + (1 - share) * linkage.col(gone);
        linkage.col(kept) = joined;
        linkage.row(kept) = joined;
        linkage.col(gone).setConstant(Infinity);
        linkage.row(gone).setConstant(Infinity);
        join(clusters[kept], std::move(clusters[gone]), distances);
        --left;
    }
    return count > 0 ? clusters.front() : std::vector<int>();
}

ItemMap classicalScaling(const Matrix &costs, const Execution &execution)
{
    const int count = costs.rows();
    ItemMap map{std::vector<Point>(count), 1};
    Eigen::MatrixXd distances = distancesOf(costs);
    const double unit = count > 1 ? distances.maxCoeff() : 0; // keeps the squares finite
    if (unit == 0)
        return map;
    distances /= unit;

    Eigen::MatrixXd products = -0.5 * distances.cwiseAbs2();
    const Eigen::VectorXd means = products.rowwise().mean();
    products.colwise() -= means;
    products.rowwise() -= (means.array() - means.mean()).matrix().transpose();

    const Eigen::MatrixXd basis = dominantSubspace(products, execution);
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> small(basis.transpose() * (products * basis));
    for (const int axis : {0, 1}) {
        const Eigen::Index which = basis.cols() - 1 - axis;
        const Eigen::VectorXd direction = basis * small.eigenvectors().col(which);
        const double length = std::copysign(std::sqrt(std::max(small.eigenvalues()[which], 0.0)),
                                            direction.maxCoeff() + direction.minCoeff());
        for (int item = 0; item < count; ++item)
            (axis == 0 ? map.places[item].x : map.places[item].y) = length * direction[item];
    }
    map.faithfulness = faithfulnessOf(map.places, distances);
    for (Point &place : map.places)
        place = {unit * place.x, unit * place.y};
    return map;
}

} // namespace lockstep
