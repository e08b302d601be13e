#include "methods/exact/bags/subproblem.hpp"

#include <cassert>
#include <numeric>

namespace satchel::multiple {

Subproblem::Subproblem(const Model& model)
    : least(model.kind_count() + 1), most(model.copies), taken(least) {
  most.push_back(std::reduce(most.begin(), most.end()));
  for (const Model::Class& each : model.classes) open.push_back(std::ssize(each.bags));
}

void Subproblem::use(const Model& model, ClassPattern filled) {
  assert(allows(filled.bag_class, filled.pattern));
  for (const auto [kind, copies] : filled.pattern) {
    for (const int counted : {kind, model.kind_count()}) {
      taken[counted] += copies;
      most[counted] -= copies;
      least[counted] = std::max<std::int64_t>(least[counted] - copies, 0);
    }
  }
  value += model.value_of(filled.pattern);
  --open[filled.bag_class];
  used.push_back(std::move(filled));
}

bool Subproblem::propagate(const Model& model) {
  const int kinds = model.kind_count();
  const auto fits = [&](int kind, int bag_class) {
    return open[bag_class] > 0 && most[kind] > 0 &&
           model.fitting(kind, model.capacities_of_class(bag_class), 1) > 0;
  };
  for (int kind = 0; kind < kinds; ++kind) {
    int bag_class = most[kind] > 0 ? model.class_count() - 1 : -1;
    while (bag_class >= 0 && !fits(kind, bag_class)) --bag_class;
    if (bag_class < 0) most[kind] = std::min<std::int64_t>(most[kind], 0);
    if (least[kind] > most[kind]) return false;
  }
  for (int bag_class = 0; bag_class < model.class_count(); ++bag_class) {
    int kind = open[bag_class] > 0 ? 0 : kinds;
    while (kind < kinds && !fits(kind, bag_class)) ++kind;
    if (kind == kinds) open[bag_class] = 0;
  }
  std::erase_if(forbidden, [&](const ClassPattern& each) { return open[each.bag_class] == 0; });
  least[kinds] = std::max(least[kinds], std::reduce(least.begin(), least.end() - 1));
  most[kinds] = std::min(most[kinds], std::reduce(most.begin(), most.end() - 1));
  return least[kinds] <= most[kinds];
}

Weight Subproblem::room(const Model& model) const {
  Weight sum = 0;
  for (int bag_class = 0; bag_class < model.class_count(); ++bag_class)
    sum += model.classes[bag_class].room * open[bag_class];
  return sum;
}

Loading Subproblem::loading(const Model& model) const {
  Loading loading(model.bag_count());
  std::vector<int> filled(model.class_count());
  for (const auto& [bag_class, pattern] : used)
    loading[model.classes[bag_class].bags[filled[bag_class]++]] = pattern;
  return loading;
}

std::vector<int> Subproblem::open_bags(const Model& model) const {
  std::vector<int> bags;
  for (int bag_class = 0; bag_class < model.class_count(); ++bag_class) {
    const std::vector<int>& all = model.classes[bag_class].bags;
    bags.insert(bags.end(), all.end() - open[bag_class], all.end());
  }
  return bags;
}

std::size_t Subproblem::bytes() const {
  std::size_t sum = sizeof(Subproblem) + 8 * (3 * least.size() + open.size());
  for (const auto* patterns : {&used, &forbidden}) {
    for (const ClassPattern& each : *patterns)
      sum += 2 * sizeof(ClassPattern) + each.pattern.size() * sizeof(Portion);
  }
  return sum;
}

}  // namespace satchel::multiple
