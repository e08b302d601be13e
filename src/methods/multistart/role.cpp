#include "methods/multistart/role.hpp"

#include <algorithm>
#include <cmath>

#include "methods/multistart/devices.hpp"
#include "search/parallel.hpp"
#include "transport/transport.hpp"

namespace satchel::multistart {
namespace {

constexpr std::int64_t most_batch_searches = 1 << 24;

}  // namespace

MultiStart::MultiStart(RoleContext context, cuda::Runtime& runtime, std::string name,
                       cuda::Search search, std::int64_t searches)
    : context_(std::move(context)),
      runtime_(runtime),
      name_(std::move(name)),
      search_(search),
      team_searches_(searches),
      device_decided_(context_.device == Device::cpu) {}

Work MultiStart::episode() {
  if (!planner_) {
    const bool tuned = cuda::Plan{.search = search_}.is_tuned();
    planner_ = (tuned ? core_planner : paper_planner)(context_, search_);
  }
  if (!device_decided_) {
    consider_device();
    if (offload_) return 0;  // opening a GPU is slow, and must not count against the role's turns
  }
  const Work launched = offload_ ? device_episode() : 0;
  if (launched > 0) return launched;
  // While the device is at work the CPU belongs to the other roles, if there are any.
  return !offload_ || context_.alone || host_.batch ? host_episode() : 0;
}

void MultiStart::poll() {
  if (in_flight_ && !context_.reproducible) collect();
}

void MultiStart::consider_device() {
  if (context_.device == Device::gpu) require_gpu(context_.local_rank, runtime_);
  device_decided_ = true;
  try {
    offload_ = std::make_unique<Offload>(runtime_, context_.local_rank, context_.reproducible);
  } catch (const cuda::DeviceError& error) {
    context_.notice(std::string("no GPU (") + error.what() + "): multi-starts run on the cores");
    return;
  }
  if (Offload::suits(*planner_)) {
    device_ = offload_->name();
  } else {
    offload_.reset();
    context_.notice(name_ + " runs on the cores: one of its launches would hold the GPU too long");
  }
}

// A reproducible run takes each batch's results here, one episode after its launch, however long
// that means waiting.
Work MultiStart::device_episode() {
  if (in_flight_) collect();
  while (in_flight_ && context_.reproducible && !context_.interrupted()) {
    pause_briefly();
    collect();
  }
  if (in_flight_ || !offload_ || (!gpu_.batch && unassigned() == 0)) return 0;
  const Work preparation = assign(gpu_, offload_->limits());
  try {
    offload_->launch(*gpu_.batch);
    in_flight_ = true;
  } catch (const cuda::DeviceError& error) {
    give_up_device(error.what());
  }
  return episode_work + preparation;
}

void MultiStart::collect() {
  try {
    if (!offload_->done()) return;
    in_flight_ = false;
    finish_launch(gpu_, offload_->collect());
  } catch (const cuda::DeviceError& error) {
    give_up_device(error.what());
  } catch (const InvalidResult& error) {
    give_up_device(error.what());
  }
}

// The lost batch's searches are assigned again.
void MultiStart::give_up_device(const std::string& reason) {
  offload_.reset();
  gpu_.batch.reset();
  ++gpu_.lost;
  in_flight_ = false;
  context_.notice("the GPU failed (" + reason + "): " + name_ + " goes on with the cores");
  device_ += ", then cpu";
}

Work MultiStart::host_episode() {
  if (!host_.batch && unassigned() == 0) return 0;
  const Work preparation = assign(host_, {.workers = context_.threads});
  const cuda::Plan plan = host_.batch->plan;
  const std::size_t scratch_bytes = plan.searches * cuda::scratch_bytes_each(plan);
  if (scratch_.size() < scratch_bytes) scratch_ = cuda::Buffer(scratch_bytes);
  cuda::Buffer output(plan.blocks() * cuda::report_bytes(plan));
  const cuda::Memory memory{host_.batch->input->data(), scratch_.data(), output.data()};
  run_tasks(plan.blocks(), context_.threads,
            [&](int block) { cuda::run_block_on_host(plan, memory, block); });
  const auto steps = static_cast<double>(finish_launch(host_, output.data()));
  return preparation + 1 + std::llround(steps * planner_->step_work());
}

std::int64_t MultiStart::share_of(std::int64_t total) const {
  return (total + context_.channel.size() - 1 - context_.channel.member()) /
         context_.channel.size();
}

std::int64_t MultiStart::unassigned() const {
  if (team_searches_ == 0) return most_batch_searches;
  std::int64_t left = share_of(team_searches_) - earlier_searches_;
  for (const Executor* executor : {&host_, &gpu_}) {
    left -= executor->searches + (executor->batch ? executor->batch->plan.searches : 0);
  }
  return std::clamp<std::int64_t>(left, 0, most_batch_searches);
}

bool MultiStart::finished() const { return !host_.batch && !gpu_.batch && unassigned() == 0; }

// Prepares the executor's next launch, and returns the work that this took.
Work MultiStart::assign(Executor& executor, BatchLimits limits) {
  if (executor.batch) {
    executor.batch->plan.resume = true;
    executor.batch->plan.steps = planner_->steps(limits, executor.batch->plan.searches);
    return 0;
  }
  limits.most_searches = unassigned();
  executor.batch = planner_->plan(limits);
  executor.batch->plan.key = context_.random.stream(0).next();
  executor.batch->plan.batch = static_cast<std::uint32_t>(batches_++);
  return executor.batch->preparation;
}

// Takes in a launch's reports and returns its steps. The batch stays if it needs another launch.
std::int64_t MultiStart::finish_launch(Executor& executor, std::byte* output) {
  const cuda::Plan plan = executor.batch->plan;
  planner_->take_results(*executor.batch, output);
  cuda::SearchResult all;
  for (int block = 0; block < plan.blocks(); ++block) {
    all.merge(*cuda::result_of(plan, output, block));
  }
  ++executor.launches;
  executor.steps += all.steps;
  if (all.unfinished == 0) {
    executor.searches += plan.searches;
    executor.batch.reset();
  }
  return all.steps;
}

std::vector<Table> MultiStart::record() const {
  Table table{"multistart/" + name_, {"on_gpu", "launches", "searches", "steps", "lost"}};
  for (const Executor* executor : {&host_, &gpu_}) {
    if (executor->launches + executor->lost == 0) continue;
    table.add_row({executor == &gpu_, executor->launches, executor->searches, executor->steps,
                   executor->lost});
  }
  return {table};
}

// Only one member is asked, so it answers as if the others had come as far.
std::vector<Table> MultiStart::state() const {
  const std::int64_t own = earlier_searches_ + host_.searches + gpu_.searches;
  Table table{"multistart/" + name_ + "_progress", {"batches", "searches"}};
  table.add_row({batches_, own * context_.channel.size()});
  return {table};
}

void MultiStart::restore(const std::vector<Table>& state) {
  const Table* table = find_table(state, "multistart/" + name_ + "_progress");
  if (table == nullptr || table->row_count() == 0) return;
  batches_ = table->at(0, "batches").integer;
  earlier_searches_ = share_of(table->at(0, "searches").integer);
}

}  // namespace satchel::multistart
