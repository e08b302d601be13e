// Which search serves a plan: the one list that the device, the CPU and the emulator all use.
#pragma once

#include "cuda/core_anneal.hpp"
#include "cuda/core_grasp.hpp"
#include "cuda/paper_anneal.hpp"
#include "cuda/paper_grasp.hpp"

namespace satchel::cuda {

template <class T>
struct Tag {
  using Type = T;
};

template <template <int, bool> class OnCore, bool Interleaved, class Use>
auto with_lanes(const Plan& plan, Use use) {
  switch (lanes_for(plan.rows)) {
    case 8:
      return use(Tag<OnCore<8, Interleaved>>{});
    case 16:
      return use(Tag<OnCore<16, Interleaved>>{});
    case 32:
      return use(Tag<OnCore<32, Interleaved>>{});
    default:
      return use(Tag<OnCore<0, Interleaved>>{});
  }
}

// Returns use(Tag<S>{}), where S is the class of the plan's search.
template <bool Interleaved, class Use>
auto with_search(const Plan& plan, Use use) {
  switch (plan.search) {
    case Search::core_grasp:
      return with_lanes<CoreGrasp, Interleaved>(plan, use);
    case Search::core_anneal:
      return with_lanes<CoreAnneal, Interleaved>(plan, use);
    case Search::paper_grasp:
      return use(Tag<PaperGrasp<Interleaved>>{});
    default:
      return use(Tag<PaperAnneal<Interleaved>>{});
  }
}

}  // namespace satchel::cuda
