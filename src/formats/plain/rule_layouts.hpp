// The bare-number layouts of knapsacks with conflicts (Hifi's) and with several bags (FK). Their
// counts can equal those of other layouts, so each is judged before anything is built from it.
#pragma once

#include <span>
#include <string_view>

#include "formats/plain/cursor.hpp"
#include "formats/readers.hpp"

namespace satchel::formats {

struct RuleFit;

struct RuleLayout {
  const char* name;
  const char* description;
  RuleFit (*judge)(const Numbers&);
  Parsed (*build)(const Source&, const Numbers&);  // for numbers that fit
};

struct RuleFit {
  Misfit misfit;
  bool has_header = false;     // the first lines are as wide as the layout's
  bool has_own_lines = false;  // the lines point to this layout, whether the numbers fit or not
  bool is_plausible = false;   // they fit, and lines or capacities confirm the order of the parts
  const RuleLayout* layout = nullptr;

  bool fits() const { return misfit.cause.empty(); }
};

std::span<const RuleLayout> rule_layouts();
const RuleLayout* rule_layout_named(std::string_view name);  // null if there is none

RuleFit judge_rule_layout(const RuleLayout& layout, const Numbers& numbers);

// Refuses the file if it does not fit.
Parsed read_rule_fit(const Source& source, const Numbers& numbers, const RuleFit& fit);

}  // namespace satchel::formats
