// The LP relaxation of a GeneralProblem within a Domain, as a tree needs it. Every kind works in
// floating point and proves nothing: hand its prices to a SafeBound.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "bounds/general/domain.hpp"

namespace satchel {

class NodeLp {
 public:
  // Only the kind of LP that saved one can read it.
  struct Basis {
    struct Member {
      int variable;
      int partner;
    };
    std::vector<Member> members;
    std::vector<double> numbers;

    std::size_t bytes() const {
      return members.size() * sizeof(Member) + numbers.size() * sizeof(double);
    }
  };

  virtual ~NodeLp() = default;

  // Goes on from the present basis. It ends early once its prices bound the value under `cutoff`,
  // as they do if no point exists. Cut short, it leaves prices that give a weaker bound. False if
  // it stopped at `most_effort`, and another call would get further.
  virtual bool solve(const Domain& domain, double cutoff, std::int64_t most_effort,
                     const std::function<bool()>& interrupted) = 0;

  const std::vector<double>& prices() const { return prices_; }  // one for each row
  virtual double objective() const = 0;
  double x(int item) const { return x_[item]; }  // only of an item that was free, or is basic
  const std::vector<int>& fractional_items() const { return fractional_; }

  // A basis suits the same or a narrower domain, and the same problem with more rows at its end. An
  // empty one is that of the slacks. An LP may keep its own if that is cheaper than to load one.
  virtual void save(Basis& basis) const = 0;
  virtual void load(const Basis& basis, const std::function<bool()>& interrupted) = 0;

  std::int64_t effort = 0;  // counted, about nanoseconds

 protected:
  explicit NodeLp(const GeneralProblem& problem) : prices_(problem.m), x_(problem.n) {}

  // The profits times `scale`, with ties broken by less than a bound can show. Ties would stall.
  static std::vector<double> perturbed_costs(const GeneralProblem& problem, int rows, double scale);
  static double profit_scale_of(const GeneralProblem& problem);  // makes the largest profit 1

  void note_count(int item, double count, const Domain& domain);  // in x_ and fractional_

  std::vector<double> prices_, x_;
  std::vector<int> fractional_;
};

enum class LpKind {
  groups,      // GroupSimplex: a dense inverse over all rows, and none for the groups
  tight_rows,  // TightRowSimplex: a dense inverse over the rows that are tight
  clp,         // sparse factors; only in a build with Clp
};

LpKind lp_kind_for(const GeneralProblem& problem);
std::unique_ptr<NodeLp> make_node_lp(const GeneralProblem& problem, LpKind kind);
inline std::unique_ptr<NodeLp> make_node_lp(const GeneralProblem& problem) {
  return make_node_lp(problem, lp_kind_for(problem));
}

// The most that an LP takes on a problem of this size, of whichever kind it is given.
std::uint64_t node_lp_bytes(ProblemSize size);

}  // namespace satchel
