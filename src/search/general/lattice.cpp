#include "search/general/lattice.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace satchel {
namespace {

constexpr double lovasz_factor = 0.99;
constexpr double dependent_share = 1e-18;  // of a vector's squared length that the others leave
constexpr int most_reduction_steps = 20'000;

double product_of(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void subtract(double times, const std::vector<double>& source, std::vector<double>& target) {
  for (std::size_t entry = 0; entry < target.size(); ++entry)
    target[entry] -= times * source[entry];
}

}  // namespace

// `upright` is the basis as Gram and Schmidt make it orthogonal, as far as the work has come.
std::optional<ReducedLattice> reduce_lattice(RealRows basis) {
  const int size = static_cast<int>(basis.size());
  RealRows whole(size, std::vector<double>(size));
  for (int index = 0; index < size; ++index) whole[index][index] = 1;
  RealRows upright = basis;
  std::vector<double> squares(size);
  const auto share = [&](const std::vector<double>& vector, int other) {
    return product_of(vector, upright[other]) / squares[other];
  };
  for (int next = 0, steps = 0; next < size; ++steps) {
    for (int other = next - 1; other >= 0; --other) {
      const double times = std::round(share(basis[next], other));
      subtract(times, basis[other], basis[next]);
      subtract(times, whole[other], whole[next]);
    }
    upright[next] = basis[next];
    for (int other = 0; other < next; ++other)
      subtract(share(upright[next], other), upright[other], upright[next]);
    squares[next] = product_of(upright[next], upright[next]);
    if (!(squares[next] > dependent_share * product_of(basis[next], basis[next])) ||
        steps > most_reduction_steps)
      return std::nullopt;
    const double lean = next > 0 ? share(basis[next], next - 1) : 0;
    if (next > 0 && squares[next] < (lovasz_factor - lean * lean) * squares[next - 1]) {
      std::swap(basis[next], basis[next - 1]);
      std::swap(whole[next], whole[next - 1]);
      --next;
    } else {
      ++next;
    }
  }
  RealRows coordinates = upright;
  for (int index = size - 1; index >= 0; --index) {
    for (double& entry : coordinates[index]) entry /= squares[index];
    for (int later = index + 1; later < size; ++later)
      subtract(share(basis[later], index), coordinates[later], coordinates[index]);
  }
  return ReducedLattice{std::move(basis), std::move(whole), std::move(coordinates)};
}

}  // namespace satchel
