#include <algorithm>
#include <bit>

#include "bounds/greedy.hpp"
#include "methods/genetic/decoder.hpp"

namespace satchel::genetic {
namespace {

class PaperDecoder : public Decoder {
 public:
  PaperDecoder(const Problem& problem, const StopCheck& check)
      : problem_(problem), check_(check), density_(problem.n), lift_(problem.n) {
    std::vector<double> size(problem.n);
    check.loop(problem.n, problem.m, [&](int item) {
      for (int row = 0; row < problem.m; ++row) {
        const auto weight = static_cast<double>(problem.weight(row, item));
        size[item] = std::max(size[item], weight / static_cast<double>(problem.capacity[row]));
      }
      density_[item] = static_cast<double>(problem.profit[item]) / size[item];
    });
    const auto [least, most] = std::minmax_element(density_.begin(), density_.end());
    // Were all densities equal, any scale but zero would shuffle the items equally well.
    const double rise = *most > *least ? *most - *least : *most;
    const double scale = rise * size[least - density_.begin()];
    for (int item = 0; item < problem.n; ++item) lift_[item] = scale / size[item];
  }

  Decoded decode(const Genome& genes, Random& /*random*/) const override {
    const auto negated_density = [&](int item) {
      return -(density_[item] + genes[item] * lift_[item]);
    };
    const std::vector<int> order = order_by(problem_.n, 1, negated_density, check_);
    Packing packing(problem_);
    packing.fill(order, check_);
    const Work nanoseconds_an_item = 7 * std::bit_width(order.size()) + problem_.m;
    return {packing.solution(), 1 + problem_.n * nanoseconds_an_item / 1000};
  }

 private:
  const Problem& problem_;
  StopCheck check_;
  std::vector<double> density_;
  std::vector<double> lift_;  // the density that a gene of 1 adds
};

}  // namespace

std::unique_ptr<Decoder> paper_decoder(const Problem& problem, const StopCheck& check) {
  return std::make_unique<PaperDecoder>(problem, check);
}

}  // namespace satchel::genetic
