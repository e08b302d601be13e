#include "methods/mapreduce/mappers.hpp"

#include <algorithm>

#include "search/parallel.hpp"

namespace satchel::mapreduce {

Mappers::Mappers(int count, int neighbours, std::size_t room, Random random)
    : draws_(std::int64_t{count} * neighbours), room_(room), random_(random) {}

void Mappers::begin(std::vector<Solution> inputs, Move move) {
  inputs_ = std::move(inputs);
  move_ = move;
  earlier_draws_ += next_draw_;
  next_draw_ = 0;
}

// Each draw has its own random stream, so the output does not depend on threads or episodes.
Work Mappers::map(const Neighbourhood& neighbourhood, const SeedItems& seeds,
                  const RoleContext& context) {
  const std::int64_t first = earlier_draws_ + next_draw_;
  const std::int64_t each = work_ == 0 ? 1 : std::max<Work>(1, episode_work / (work_ / first));
  const auto batch = static_cast<int>(
      std::min({each * context.threads, draws_ - next_draw_, static_cast<std::int64_t>(room_)}));
  std::vector<Neighbour> drawn(batch);
  run_tasks(batch, context.threads, [&](int task) {
    Random random = random_.stream(first + task);
    drawn[task] = neighbourhood.draw(inputs_[(first + task) % inputs_.size()], move_, random);
  });
  next_draw_ += batch;

  Work work = 0;
  for (Neighbour& neighbour : drawn) {
    work += neighbour.work;
    if (!neighbour.solution) continue;
    context.offer(*neighbour.solution);
    const int seed = seed_of(*neighbour.solution, seeds);
    output_.push_back({seed, std::move(*neighbour.solution)});
  }
  if (output_.size() > room_) reduce(output_, {.in_all = room_});
  work_ += work;
  return work;
}

std::vector<Keyed> Mappers::take_output() {
  reduce(output_, {});
  return std::exchange(output_, {});
}

}  // namespace satchel::mapreduce
