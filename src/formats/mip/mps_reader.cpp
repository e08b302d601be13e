// MPS, free or fixed.
#include <fmt/format.h>

#include "formats/escape.hpp"
#include "formats/mip/model_instance.hpp"
#include "formats/mip/mps_bounds.hpp"
#include "formats/mip/mps_fields.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"
#include "model/verifier.hpp"

namespace satchel::formats {
namespace {

bool is_plain_mps_section(std::string_view word) {
  return is_one_of(word, {"rows", "lazycons", "columns", "rhs", "ranges", "bounds", "endata"});
}

bool is_foreign_mps_section(std::string_view word) {
  return is_one_of(word, {"sos", "sets", "quadobj", "qmatrix", "qsection", "qcmatrix", "csection",
                          "indicators", "usercuts", "modelcuts", "delayedrows", "gencons", "pwlobj",
                          "pwlnam", "pwlcon", "scenarios"});
}

// What RHS or RANGES gives each row; empty without that section. The rows' limits follow once all
// sections are read.
struct MpsValues {
  std::string_view set;
  std::vector<std::optional<Extended>> of_row;

  std::optional<Extended> operator[](std::size_t row) const {
    return row < of_row.size() ? of_row[row] : std::nullopt;
  }
};

class MpsParser {
 public:
  MpsParser(Source& source, MpsLayout layout) : source_(source), layout_(layout), bounds_(source) {}

  Model parse() {
    std::string_view rest = source_.text();
    while (section_ != "endata") {
      if (rest.empty()) refuse_mps(source_, source_.end(), "the file ends before ENDATA");
      read_line(take_line(rest));
    }
    require_no_more_sections(rest);
    for (std::size_t row = 0; row < row_types_.size(); ++row) set_row_limits(row);
    take_objective();
    take_sense();
    bounds_.apply(model_.variables);
    return std::move(model_);
  }

 private:
  void require_fields(const MpsFields& fields, std::size_t least, std::size_t most) const {
    if (fields.size() >= least && fields.size() <= most) return;
    refuse_mps(source_, fields[0].data(),
               fmt::format("the line has too {} fields for its section",
                           fields.size() < least ? "few" : "many"));
  }

  void read_line(std::string_view line) {
    if (line.starts_with('*')) return read_comment(line);
    MpsFields fields = mps_fields(line, in_head_ ? MpsLayout::free : layout_);
    if (fields.empty() || starts_section(line, fields)) return;
    drop_comment(fields);
    if (section_ == "columns") return read_column(fields);
    if (section_ == "objsense") return read_sense(fields[0]);
    if (section_ == "objname") return read_objective_name(line);
    if (section_ == "rows" || section_ == "lazycons") return read_row(fields);
    if (section_ == "rhs") return read_row_values(fields, sides_);
    if (section_ == "ranges") return read_row_values(fields, ranges_);
    if (section_ == "bounds") return read_bound(fields);
    if (in_head_) refuse_mps(source_, line.data(), "a section such as ROWS should come here");
    refuse_model(source_, line.data(), "a section " + excerpt(section_text_));
  }

  // PuLP states the sense in a comment, and GLPK is known by its heading.
  void read_comment(std::string_view line) {
    const std::string start = lower_case(line.substr(0, 10));
    if (start == "*sense:max") commented_sense_ = Sense::max;
    if (start == "*sense:min" && !commented_sense_) commented_sense_ = Sense::min;
    if (line.starts_with("* Non-zeros:  ") && section_.empty()) from_glpk_ = true;
  }

  bool starts_section(std::string_view line, const MpsFields& fields) {
    if (fields.size() > 2 && is_blank(line[0]) && !in_head_) return false;  // as most lines are
    const std::string word = lower_case(fields[0]);
    const std::string_view after = trim(trim(line).substr(word.size()));
    const bool is_value = fields.size() == 2 && row_numbers_.contains(fields[0]);  // with no set
    if (word == "name" && in_head_) {
      model_.name = checked_name(source_, line.data(), std::string(after));
    } else if (word == "objsense" && fields.size() <= 2 && !is_value) {
      if (fields.size() == 2) read_sense(fields[1]);
    } else if (word == "objname" && fields.size() <= 2 && !is_value) {
      if (fields.size() == 2) read_objective_name(after);
    } else if (word == "csection" && fields.size() == 4 && !is_blank(line[0])) {
      refuse_model(source_, line.data(), "a section " + excerpt(fields[0]));
    } else if (!(fields.size() == 1 && is_plain_mps_section(word)) &&
               !(fields.size() <= 2 && !is_value && is_foreign_mps_section(word))) {
      return false;
    }
    section_ = word;
    in_head_ = is_one_of(word, {"name", "objsense", "objname"});
    section_text_ = fields[0];
    return true;
  }

  // From the third field on, a dollar sign that starts no name starts a comment.
  void drop_comment(MpsFields& fields) const {
    for (std::size_t i = 2; i < fields.size(); ++i) {
      if (fields[i].starts_with('$') && !row_numbers_.contains(fields[i]) &&
          !model_.variable_numbers.contains(fields[i]))
        fields.resize(i);
    }
  }

  // Some files have a second part, with a quadratic objective for one. Mere remarks do no harm.
  void require_no_more_sections(std::string_view rest) {
    while (!rest.empty()) {
      std::string_view line = take_line(rest);
      if (line.starts_with('*') || trim(line).empty()) continue;
      const std::string_view first = take_word(line);
      const std::string word = lower_case(first);
      const bool heads = word == "objsense" || is_foreign_mps_section(word) ||
                         (is_plain_mps_section(word) && word != "endata" && trim(line).empty());
      if (heads) {
        source_.fail(first.data(), fmt::format("a section {} follows ENDATA", excerpt(first)),
                     "move it above ENDATA, or remove it");
      }
      source_.note("ignored the text after ENDATA");
    }
  }

  void read_sense(std::string_view text) {
    const std::string word = lower_case(text.substr(0, 3));
    if (word != "max" && word != "min")
      refuse_mps(source_, text.data(), excerpt(text) + " is neither MAX nor MIN");
    const Sense sense = word == "max" ? Sense::max : Sense::min;
    if (sense_ && *sense_ != sense)
      source_.fail(text.data(), "OBJSENSE says both MAX and MIN", "keep one of them");
    sense_ = sense;
  }

  void read_objective_name(std::string_view text) {
    if (!objective_name_.empty()) refuse_model(source_, text.data(), "several objectives");
    objective_name_ = trim(text);
  }

  void read_row(const MpsFields& fields) {
    const std::string type = lower_case(fields[0]);
    if (type == "n" && fields.size() == 6)  // Gurobi's priority, weight and tolerances
      refuse_model(source_, fields[0].data(), "several objectives");
    require_fields(fields, 2, 2);
    if (!is_one_of(type, {"l", "g", "e", "n"}))
      refuse_mps(source_, fields[0].data(), excerpt(fields[0]) + " is not a type of row");
    const std::string_view name = fields[1];
    if (row_numbers_.add(name) < std::ssize(row_types_))
      refuse_mps(source_, name.data(), "row " + excerpt(name) + " is declared twice");
    require_sparse_size(source_, name.data(), 0, row_types_.size(), 0);  // one is the objective
    row_types_.push_back(type[0]);
    model_.constraints.push_back({name, name.data()});
  }

  std::size_t row_named(std::string_view name) const {
    const auto row = row_numbers_.find(name);
    if (!row) refuse_mps(source_, name.data(), "row " + excerpt(name) + " is not declared in ROWS");
    return *row;
  }

  void read_column(const MpsFields& fields) {
    if (fields.size() >= 3 && fields.end()[-2].starts_with('\'') &&
        lower_case(fields.end()[-2]) == "'marker'") {
      const std::string marker = lower_case(fields.back());
      if (marker != "'intorg'" && marker != "'intend'")
        refuse_model(source_, fields.back().data(), "the marker " + excerpt(fields.back()));
      require_fields(fields, 3, 3);
      integers_ = marker == "'intorg'";
      return;
    }
    require_fields(fields, fields.size() < 4 ? 3 : 5, 5);
    const int variable = model_.variable(source_, fields[0]);
    if (integers_) model_.variables[variable].integer = true;
    for (std::size_t i = 1; i < fields.size(); i += 2) {
      const std::size_t row = row_named(fields[i]);
      if (row_types_[row] != 'n') require_sparse_size(source_, fields[i].data(), 0, 0, ++nonzeros_);
      std::vector<Term>& terms = model_.constraints[row].terms;
      if (!terms.empty() && terms.back().item >= variable) {
        refuse_mps(source_, fields[0].data(),
                   "column " + excerpt(fields[0]) + " is repeated or split");
      }
      terms.push_back({mps_coefficient(source_, fields[i + 1]), fields[i + 1].data(), variable});
    }
  }

  // A file may hold several sets of limits, ranges or bounds. Solvers use the first, or mix them.
  void require_one_set(std::string_view& known, std::string_view name) const {
    if (known.empty()) known = name;
    if (known == name) return;
    source_.fail(
        name.data(),
        fmt::format("{} follows the set {}, and only one is read", excerpt(name), excerpt(known)),
        "keep one set, or give all lines of the section the same name");
  }

  void read_row_values(const MpsFields& fields, MpsValues& values) {
    require_fields(fields, 2, 5);
    if (fields.size() % 2 == 1) require_one_set(values.set, fields[0]);
    values.of_row.resize(row_types_.size());
    for (std::size_t i = fields.size() % 2; i < fields.size(); i += 2) {
      std::optional<Extended>& known = values.of_row[row_named(fields[i])];
      const Extended value = mps_limit(source_, fields[i + 1]);
      if (known && !same_value(*known, value)) {
        source_.fail(fields[i].data(),
                     fmt::format("row {} has two values in {}, on which solvers disagree",
                                 excerpt(fields[i]), excerpt(section_text_)),
                     "keep one of them");
      }
      known = value;
    }
  }

  void read_bound(const MpsFields& fields) {
    const bool has_value = bounds_.needs_value(fields[0]);
    require_fields(fields, has_value ? 3 : 2, 4);
    const bool has_set = fields.size() == 4 || (!has_value && fields.size() == 3 &&
                                                model_.variable_numbers.contains(fields[2]));
    if (has_set) require_one_set(bound_set_, fields[1]);
    const std::string_view name = fields[has_set ? 2 : 1];
    const auto variable = model_.variable_numbers.find(name);
    if (!variable)
      refuse_mps(source_, name.data(), "column " + excerpt(name) + " is not in COLUMNS");
    bounds_.add(fields[0], name, *variable,
                has_value ? mps_limit(source_, fields.back()) : Extended{});
  }

  // A range reaches down from an L row, up from a G row, and by its sign from an E row.
  void set_row_limits(std::size_t index) {
    Constraint& row = model_.constraints[index];
    const char type = row_types_[index];
    const std::optional<Extended> range = ranges_[index];
    if (type == 'n') return;
    const Extended rhs = sides_[index].value_or(Extended{});
    if (type != 'l') row.lower = rhs;
    if (type != 'g') row.upper = rhs;
    if (!range) return;
    if (rhs.infinite) {
      source_.fail(row.at, "row " + excerpt(row.name) + " has a range from an infinite limit",
                   "give it a finite limit in RHS, or remove its range");
    }
    const bool down = type == 'l' || (type == 'e' && range->negative());
    const Extended reach = range->negative() == down ? *range : negated(*range);
    (down ? row.lower : row.upper) = shifted(source_, row.at, reach, rhs.number);
  }

  // It is the row that OBJNAME names, or else the first of type N.
  void take_objective() {
    const auto is_free = [](char type) { return type == 'n'; };
    const std::size_t index = objective_name_.empty()
                                  ? std::ranges::find_if(row_types_, is_free) - row_types_.begin()
                                  : row_named(objective_name_);
    if (index == row_types_.size())
      return source_.note("the model has no objective (a row of type N), so any solution is best");
    if (!is_free(row_types_[index]))
      refuse_mps(source_, objective_name_.data(), "the model has no objective (a row of type N)");
    model_.objective = std::move(model_.constraints[index]);
    model_.constraints.erase(model_.constraints.begin() + index);
    if (std::ranges::count_if(row_types_, is_free) > 1)
      source_.note("of the rows of type N, the objective is " + excerpt(model_.objective.name));
    const Extended rhs = sides_[index].value_or(Extended{});
    if (rhs.infinite)
      source_.fail(model_.objective.at, "the objective's constant is infinite",
                   "correct it in RHS");
    model_.constant = from_glpk_ ? rhs.number : negated(rhs.number);
    if (from_glpk_ && rhs.number.digits != 0) {
      source_.note(
          fmt::format("the objective's constant is {}, as GLPK writes it; others negate it",
                      to_text(rhs.number)));
    }
  }

  void take_sense() {
    model_.sense = sense_.value_or(commented_sense_.value_or(Sense::min));
    model_.states_sense = sense_ || commented_sense_;
    if (!sense_ && commented_sense_ == Sense::max)
      source_.note("the model maximises, as PuLP's comment *SENSE says");
  }

  Source& source_;
  MpsLayout layout_;
  MpsBounds bounds_;
  Model model_;
  std::vector<char> row_types_;  // of the model's constraints
  MpsValues sides_;
  MpsValues ranges_;
  NameNumbers row_numbers_;
  std::string section_;  // in lower case
  std::string_view section_text_;
  std::string_view objective_name_;
  std::string_view bound_set_;
  std::optional<Sense> sense_;
  std::optional<Sense> commented_sense_;
  std::size_t nonzeros_ = 0;
  bool in_head_ = true;
  bool from_glpk_ = false;
  bool integers_ = false;
};

// Fixed MPS is also free MPS unless a name holds a blank, and then that reading fails.
Model parse_mps(Source& source) {
  try {
    return MpsParser(source, MpsLayout::free).parse();
  } catch (const InputError&) {
    if (!fits_fixed_mps(source.text())) throw;
  }
  return MpsParser(source, MpsLayout::fixed).parse();
}

// Whether nothing makes it worth taking more than must be taken, though something has a cost.
bool is_least_cheapest(const Instance& instance) {
  bool any_cost = false;
  for (int item = 0; item < instance.item_count(); ++item) {
    if (instance.least[item] == instance.most[item]) continue;
    if (instance.profits[item] < 0 || instance.least[item] == -unlimited) return false;
    any_cost = any_cost || instance.profits[item] > 0;
  }
  return any_cost && verify(instance, instance.least).feasible();
}

}  // namespace

bool looks_like_mps(std::string_view text) {
  text = text.substr(0, sniffed_bytes);
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const auto words = words_of(line, 2);
    if (words.empty() || line.starts_with('*')) continue;
    const std::string word = lower_case(words[0]);
    if (word == "objsense" || word == "objname" || (word == "rows" && words.size() == 1))
      return true;
    if (word != "name") return false;
  }
  return false;
}

Parsed read_mps(Source& source, const ReadOptions& /*options*/) {
  Parsed parsed{"mps", "a model in MPS format"};
  Model model = parse_mps(source);
  const bool states_sense = model.states_sense;
  add_model(source, std::move(model), parsed);
  if (!states_sense && is_least_cheapest(parsed.instances[0])) {
    source.note(
        "the file states no sense, which in MPS means to minimise, and then taking nothing more "
        "than is forced is best; if it should maximise, pass --sense max");
  }
  return parsed;
}

}  // namespace satchel::formats
