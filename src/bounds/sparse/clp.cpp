#include "bounds/sparse/clp.hpp"

#include <stdexcept>

#ifdef SATCHEL_CLP
#include <ClpConfig.h>

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>

#include "bounds/general/safe_bound.hpp"
#include "bounds/sparse/scaled_rows.hpp"
#endif

namespace satchel {

std::uint64_t clp_bytes(ProblemSize size) {
  return (1 << 20) + 200 * size.items + 500 * size.rows + 100 * size.entries;
}

#ifdef SATCHEL_CLP
namespace {

constexpr int least_clp_iterations = 200;  // each call sets up its factors and weights anew
constexpr int clp_infeasible = 1;
constexpr int clp_out_of_iterations = 3;
constexpr double clp_cost_scale = 1e3;  // its tolerances suit costs of about this size

class StopWhenInterrupted final : public ClpEventHandler {
 public:
  explicit StopWhenInterrupted(const std::function<bool()>* interrupted)
      : interrupted_(interrupted) {}

  int event(Event which) override { return which == endOfIteration && (*interrupted_)() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new StopWhenInterrupted(*this); }

 private:
  const std::function<bool()>* interrupted_;
};

// Clp minimises the negated profits.
class ClpLp final : public NodeLp {
 public:
  explicit ClpLp(const GeneralProblem& problem)
      : NodeLp(problem), problem_(problem), scale_(clp_cost_scale * profit_scale_of(problem)) {
    const ScaledRows matrix(problem);
    std::vector<double> costs = perturbed_costs(problem, problem.n, profit_scale_of(problem));
    for (double& cost : costs) cost *= -clp_cost_scale;
    std::vector<double> minimum(matrix.groups, 1);
    minimum.resize(matrix.count(), -COIN_DBL_MAX);
    const std::vector<CoinBigIndex> start(matrix.columns.start.begin(), matrix.columns.start.end());
    model_.setLogLevel(0);
    model_.loadProblem(problem.n, matrix.count(), start.data(), matrix.columns.index.data(),
                       matrix.columns.weight.data(), nullptr, nullptr, costs.data(), minimum.data(),
                       matrix.capacity.data());
    model_.scaling(0);
    model_.createStatus();
    const StopWhenInterrupted handler(&interrupted_);
    model_.passInEventHandler(&handler);
    effort = 3 * set_up_effort();
  }

  bool solve(const Domain& domain, double cutoff, std::int64_t most_effort,
             const std::function<bool()>& interrupted) override {
    interrupted_ = interrupted;
    for (int item = 0; item < problem_.n; ++item) {
      model_.setColumnBounds(item, static_cast<double>(domain.least()[item]),
                             static_cast<double>(domain.most()[item]));
    }
    model_.setDualObjectiveLimit((static_cast<double>(problem_.offset) - cutoff) * scale_);
    const std::int64_t iterations = std::max(most_effort, 4 * set_up_effort()) / iteration_effort();
    model_.setMaximumIterations(
        static_cast<int>(std::clamp<std::int64_t>(iterations, least_clp_iterations, INT32_MAX)));
    const double before = objective();
    model_.dual();
    effort += set_up_effort() + iteration_effort() * model_.numberIterations();

    fractional_.clear();
    for (int item = 0; item < problem_.n; ++item)
      note_count(item, model_.primalColumnSolution()[item], domain);
    set_prices(nullptr, 0);
    if (model_.status() == clp_infeasible) follow_ray(domain, cutoff);
    return model_.status() != clp_out_of_iterations || objective() == before;
  }

  double objective() const override {
    return static_cast<double>(problem_.offset) - model_.objectiveValue() / scale_;
  }

  // A member is a variable whose status is not that of the first basis.
  void save(Basis& basis) const override {
    basis.members.clear();
    for (int variable = 0; variable < variable_count(); ++variable) {
      if (model_.getStatus(variable) != first_status(variable))
        basis.members.push_back({variable, model_.getStatus(variable)});
    }
  }

  void load(const Basis& basis, const std::function<bool()>& /*interrupted*/) override {
    for (int variable = 0; variable < variable_count(); ++variable)
      model_.setStatus(variable, first_status(variable));
    for (const auto [variable, status] : basis.members)
      model_.setStatus(variable, static_cast<ClpSimplex::Status>(status));
    effort += 2 * variable_count();
  }

 private:
  int variable_count() const { return problem_.n + model_.numberRows(); }
  ClpSimplex::Status first_status(int variable) const {
    return variable < problem_.n ? ClpSimplex::atLowerBound : ClpSimplex::basic;
  }
  std::int64_t entries() const { return static_cast<std::int64_t>(problem_.rows.entry_count()); }
  std::int64_t set_up_effort() const { return 50'000 + 100 * variable_count() + 30 * entries(); }
  std::int64_t iteration_effort() const {
    return 5000 + std::min<std::int64_t>(15 * model_.numberRows() + 2 * entries(), 500'000);
  }

  void set_prices(const double* ray, double step) {
    const int groups = problem_.group_count();
    for (int row = 0; row < problem_.m; ++row) {
      const double dual =
          model_.dualRowSolution()[groups + row] + (ray != nullptr ? step * ray[groups + row] : 0);
      prices_[row] =
          std::max(-dual, 0.0) / scale_ / static_cast<double>(problem_.largest_weight[row]);
    }
  }

  // The ray's sign and length are not fixed, so some of each are tried.
  void follow_ray(const Domain& domain, double cutoff) {
    SafeBound bound(problem_);
    const auto prunes = [&] {
      bound.evaluate(prices_, domain);
      effort += std::exchange(bound.effort, 0);
      return static_cast<double>(bound.bound()) <= cutoff;
    };
    if (prunes() || model_.internalRay() == nullptr) return;
    for (const double step : {-1e6, 1e6, -1e12, 1e12}) {
      set_prices(model_.internalRay(), step);
      if (prunes()) return;
    }
    set_prices(nullptr, 0);
  }

  const GeneralProblem& problem_;
  double scale_;
  std::function<bool()> interrupted_;
  ClpSimplex model_;
};

}  // namespace

bool has_clp() { return true; }
std::string clp_version() { return CLP_VERSION; }

std::unique_ptr<NodeLp> make_clp_lp(const GeneralProblem& problem) {
  return std::make_unique<ClpLp>(problem);
}
#else
bool has_clp() { return false; }
std::string clp_version() { return ""; }

std::unique_ptr<NodeLp> make_clp_lp(const GeneralProblem& /*problem*/) {
  throw std::logic_error("this build has no Clp");
}
#endif

}  // namespace satchel
