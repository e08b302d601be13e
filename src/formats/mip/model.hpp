// A linear model as an LP or MPS file states it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/builder.hpp"
#include "formats/mip/name_numbers.hpp"
#include "formats/text/source.hpp"

namespace satchel::formats {

// A number, or an infinity of the number's sign.
struct Extended {
  Decimal number;
  bool infinite = false;
  bool by_size = false;  // infinite only by the solvers' convention, as 1e30 is

  bool negative() const { return number.digits < 0; }
};

inline constexpr Extended plus_infinity{{1}, true};
inline constexpr Extended minus_infinity{{-1}, true};

inline Decimal negated(Decimal number) { return {-number.digits, number.places}; }
inline Extended negated(Extended value) {
  value.number = negated(value.number);
  return value;
}

inline Wide rounded_down(Decimal number) { return *floor_at(number, 0); }
inline Wide rounded_up(Decimal number) { return -rounded_down(negated(number)); }

bool same_value(const Extended& a, const Extended& b);
bool is_less(const Extended& a, const Extended& b);

// Takes "inf", and any size from 1e20 up that is written with an exponent, as infinite.
Extended extended_number(const Source& source, const char* at, std::string_view text);

Decimal exact_sum(const Source& source, const char* at, Decimal a, Decimal b);
Decimal exact_product(const Source& source, const char* at, Decimal a, Decimal b);
std::optional<Decimal> exact_quotient(Decimal dividend, Decimal divisor);  // empty if none is exact
Extended shifted(const Source& source, const char* at, const Extended& value, Decimal by);

// All names are views of the source, so they also serve as places.
struct Variable {
  std::string_view name;
  bool integer = false;
  Extended lower;
  Extended upper = plus_infinity;
};

struct Constraint {
  std::string_view name;
  const char* at = nullptr;
  Extended lower = minus_infinity;
  Extended upper = plus_infinity;
  std::vector<Term> terms;  // in any order; a variable may have several

  bool has_limit() const { return !lower.infinite || !upper.infinite; }
  bool is_equation() const { return !lower.infinite && same_value(lower, upper); }
};

struct Model {
  std::string name;
  Sense sense = Sense::min;
  bool states_sense = true;
  Constraint objective;  // has no limits
  Decimal constant;      // of the objective
  std::vector<Variable> variables;
  std::vector<Constraint> constraints;
  NameNumbers variable_numbers;  // as they were read

  int variable(const Source& source, std::string_view name);  // adds it if it is new
};

// Refuses a lower limit of infinity, or an upper one of minus infinity.
void require_reachable_limits(const Source& source, const Constraint& row,
                              const std::string& label);
void note_idle_rows(Source& source, std::size_t count);

// `feature` completes "the model has ...".
[[noreturn]] void refuse_model(const Source& source, const char* at, const std::string& feature);
[[noreturn]] void refuse_semi_continuous(const Source& source, std::string_view variable);

}  // namespace satchel::formats
