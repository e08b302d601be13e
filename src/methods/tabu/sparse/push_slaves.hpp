// One rank's slaves on a problem of rules, one for each thread, and what their master needs to
// know.
#pragma once

#include <deque>

#include "methods/tabu/sparse/push_slave.hpp"
#include "methods/tabu/tuned/landscape.hpp"

namespace satchel::tabu {

class PushLandscape final : public Landscape {
 public:
  explicit PushLandscape(const GeneralContext& context) : context_(context) {}

  std::vector<int> counts() override { return {any_count}; }
  bool is_open(int count) override { return count == any_count; }
  std::unique_ptr<WalkPolicy> walk_policy() override;

 private:
  const GeneralContext& context_;
};

class PushSlaves final : public Slaves {
 public:
  PushSlaves(const GeneralContext& context, Landscape& landscape)
      : context_(context), landscape_(landscape) {}

  void take(Order order) override;
  std::vector<Outcome> search() override;

 private:
  struct Slave {
    Order order;
    PushSlave pushes;
    const PushCore* core = nullptr;
  };

  void create_slaves();

  const GeneralContext& context_;
  Landscape& landscape_;
  std::optional<PushCores> cores_;
  std::deque<Slave> slaves_;
  int episodes_ = 0;
};

Footprint push_footprint(ProblemSize size);

}  // namespace satchel::tabu
