#include "formats/mip/knapsack.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "formats/escape.hpp"
#include "formats/text/strings.hpp"

namespace satchel::formats {
namespace {

constexpr double huge_coefficient = 1e15;  // beside one of these, a limit of 1e20 may be meant

Wide rounded_down(Decimal number) { return *floor_at(number, 0); }
Wide rounded_up(Decimal number) { return -rounded_down(negated(number)); }

// Leaves one term for each variable that counts, in the variables' order.
void merge_terms(const Source& source, std::vector<Term>& terms) {
  const auto by_item = [](const Term& a, const Term& b) { return a.item < b.item; };
  if (!std::is_sorted(terms.begin(), terms.end(), by_item))
    std::ranges::stable_sort(terms, by_item);
  std::size_t kept = 0;
  for (const Term& term : terms) {
    if (kept > 0 && terms[kept - 1].item == term.item) {
      Decimal& sum = terms[kept - 1].coefficient;
      sum = exact_sum(source, term.at, sum, term.coefficient);
    } else {
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const Term& term) { return term.coefficient.digits == 0; });
}

bool any_term(const Constraint& row, int sign) {
  return std::ranges::any_of(row.terms,
                             [&](const Term& term) { return term.coefficient.digits * sign > 0; });
}

void negate_row(Constraint& row) {
  for (Term& term : row.terms) term.coefficient = negated(term.coefficient);
  row.lower = negated(std::exchange(row.upper, negated(row.lower)));
}

class KnapsackBuilder {
 public:
  KnapsackBuilder(Source& source, Model model) : source_(source), model_(std::move(model)) {}

  void add_to(Parsed& parsed) {
    std::vector<const Constraint*> rows;
    for (Constraint& row : model_.constraints) {
      if (reduce_to_capacity(row)) rows.push_back(&row);
    }
    require_size(source_, model_.objective.at, model_.variables.size(), rows.size());
    instance_.name = model_.name;
    for (const Variable& variable : model_.variables) {
      if (!variable.integer) parsed.constants.push_back(std::ssize(instance_.item_names));
      add_variable(variable);
    }
    if (rows.empty()) refuse_model(source_, model_.objective.at, "no row limits the items");
    if (idle_rows_ > 0)
      source_.note(fmt::format("left out {} that cannot bind", counted(idle_rows_, "row")));
    if (bounding_rows_ > 0)
      source_.note(
          fmt::format("took bounds from {} of one variable", counted(bounding_rows_, "row")));
    add_objective();
    instance_.rows.reserve(rows.size());
    for (const Constraint* row : rows) {
      const int index = instance_.row_count();
      instance_.rows.push_back({checked_name(source_, row->at, std::string(row->name))});
      set_weights(source_, instance_, index, row->terms);
      set_capacity(source_, row->at, instance_, index, row->upper.number);
    }
    parsed.instances.push_back(std::move(instance_));
  }

 private:
  std::string label(const Constraint& row) const {
    return "row " + (row.name.empty() ? std::to_string(&row - model_.constraints.data() + 1)
                                      : excerpt(row.name));
  }

  // Leaves the row only an upper limit that matters, and returns whether it has one.
  bool reduce_to_capacity(Constraint& row) {
    merge_terms(source_, row.terms);
    require_meaningful_limits(row);
    if (any_term(row, -1) && !any_term(row, 1)) negate_row(row);
    const bool from_below =
        !row.lower.infinite && (row.lower.number.digits > 0 || any_term(row, -1));
    const bool equation = !row.lower.infinite && same_value(row.lower, row.upper);
    if (row.terms.size() == 1 && (from_below || equation)) return move_to_bounds(row, equation);
    if (from_below) {
      refuse_model(source_, row.at,
                   label(row) + (equation             ? " is an equation (=)"
                                 : row.upper.infinite ? " is a lower limit (>=)"
                                                      : " is a range whose lower limit can bind"));
    }
    if (row.upper.infinite) ++idle_rows_;
    return !row.upper.infinite;
  }

  void require_meaningful_limits(const Constraint& row) const {
    if ((row.lower.infinite && !row.lower.negative()) ||
        (row.upper.infinite && row.upper.negative())) {
      source_.fail(row.at, label(row) + " has an infinite limit that nothing meets",
                   "correct its limit");
    }
    const auto is_huge = [](const Term& term) {
      return std::abs(approximately(term.coefficient)) >= huge_coefficient;
    };
    if ((row.lower.by_size || row.upper.by_size) && std::ranges::any_of(row.terms, is_huge)) {
      source_.fail(row.at,
                   label(row) + " has huge coefficients, and a limit that solvers take as infinite",
                   "write the limit in full, with no exponent, or write inf");
    }
  }

  // Moves the lower limit of a row of one variable to that variable. Returns whether a row is left.
  bool move_to_bounds(const Constraint& row, bool equation) {
    const Term& term = row.terms[0];
    DecimalVector scaled;
    if (!scaled.push_back(term.coefficient) || !scaled.push_back(row.lower.number))
      refuse_digits(source_, row.at, row.lower.number);
    const Decimal least{ceil_divide(scaled[1], scaled[0])};
    Variable& variable = model_.variables[term.item];
    const bool fixes = equation && scaled[1] % scaled[0] == 0;
    if (!variable.integer && !fixes) refuse_continuous(variable);
    ++bounding_rows_;
    if (variable.lower.negative() && variable.lower.infinite) variable.lower = {least};
    if (!variable.lower.infinite && rounded_up(variable.lower.number) <= least.digits)
      variable.lower = {least};
    if (variable.integer) return !row.upper.infinite;
    if (variable.upper.infinite ? !variable.upper.negative()
                                : rounded_down(variable.upper.number) >= least.digits)
      variable.upper = {least};
    return false;
  }

  [[noreturn]] void refuse_continuous(const Variable& variable) const {
    refuse_model(source_, variable.name.data(),
                 "variable " + excerpt(variable.name) + " is continuous");
  }

  void add_variable(const Variable& variable) {
    const char* const at = variable.name.data();
    const Decimal least{rounded_up(variable.lower.number)};
    const Decimal most{rounded_down(variable.upper.number)};
    if (!variable.integer &&
        (!same_value(variable.lower, variable.upper) || least.digits != most.digits))
      refuse_continuous(variable);
    if (least.digits < 0 || most.digits < 0)
      refuse_model(source_, at, "variable " + excerpt(variable.name) + " may be negative");
    if (variable.lower.infinite || (!variable.upper.infinite && most.digits < least.digits)) {
      source_.fail(at, "no whole number lies within the bounds of " + excerpt(variable.name),
                   "correct its bounds");
    }
    instance_.item_names.push_back(checked_name(source_, at, std::string(variable.name)));
    instance_.least.push_back(copies_of(source_, at, least));
    instance_.most.push_back(variable.upper.infinite ? unlimited : copies_of(source_, at, most));
  }

  void add_objective() {
    Constraint& objective = model_.objective;
    merge_terms(source_, objective.terms);
    if (!model_.maximise) {
      const auto any_cost = [&](int sign) {
        return std::ranges::any_of(objective.terms, [&](const Term& term) {
          return term.coefficient.digits * sign > 0 && model_.variables[term.item].integer;
        });
      };
      if (any_cost(1) && !any_cost(-1)) {
        source_.fail(objective.at,
                     "the model minimises costs that are all positive, so it is not a knapsack",
                     "if it should maximise, say so (Maximize in LP, OBJSENSE MAX in MPS)");
      }
      source_.note("the model minimises, so values are the negative of its objective");
      negate_row(objective);
    }
    if (model_.constant.digits != 0)
      source_.note("values leave out the objective's constant, " + to_text(model_.constant));
    auto next = objective.terms.begin();
    for (int item = 0; item < std::ssize(model_.variables); ++item) {
      const Term term = next != objective.terms.end() && next->item == item ? *next++ : Term{};
      add_profit(source_, term.at, instance_, term.coefficient);
    }
  }

  Source& source_;
  Model model_;
  Instance instance_;
  std::size_t idle_rows_ = 0;
  std::size_t bounding_rows_ = 0;
};

}  // namespace

void add_knapsack(Source& source, Model model, Parsed& parsed) {
  KnapsackBuilder(source, std::move(model)).add_to(parsed);
}

}  // namespace satchel::formats
