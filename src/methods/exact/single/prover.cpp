#include "methods/exact/single/prover.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "methods/exact/single/core_program.hpp"
#include "methods/exact/single/relaxed_program.hpp"
#include "search/parallel.hpp"

namespace satchel {
namespace single {
namespace {

constexpr Steps steps_per_work = 250;  // a step takes about 4 ns
constexpr int max_tasks = 4;           // still wider relaxed lists would seldom be the first to end
constexpr int task_widening = 8;       // from one relaxed task's first width to the next one's

enum class Programs { both, core, relaxed };
constexpr std::array<std::string_view, 3> program_words{"both", "core", "relaxed"};

// clang-format off
constexpr Parameter programs_parameter{"exact-programs",
    "with one constraint, the dynamic programs to run once the instance proves hard",
    0, 0, 0, 2, true, program_words};
constexpr Parameter states_parameter{"exact-list-states",
    "with one constraint, the length at which a list of states stops growing",
    default_list_states, default_list_states, 1, 1 << 30};
constexpr Parameter width_parameter{"exact-list-width",
    "with one constraint, the length of the first relaxed lists",
    default_first_width, default_first_width, 1, 1 << 30};
// clang-format on

// Every member first gives the core program one episode, which is all that most problems need.
// After that each thread of the team has a task: task 0 goes on with the core program, and the next
// few run the relaxed one from different widths. A lone thread takes tasks 0 and 1 by turns.
class Prover : public Role {
 public:
  Prover(const RoleContext& context, Work episode)
      : context_(context),
        budget_(episode * steps_per_work),
        programs_(static_cast<Programs>(context.settings.integer(programs_parameter))) {
    const int threads = context.threads;
    const int first = context.channel.member() * threads;
    const int last = threads * context.channel.size() == 1 ? 2 : first + threads;
    const int usable = programs_ == Programs::core ? 1 : max_tasks;
    for (int number = first; number < std::min(last, usable); ++number) tasks_.push_back({number});
  }

  Work episode() override {
    if (context_.pool.proved()) return 0;
    return std::exchange(begun_, true) ? run_due_tasks() : run_first();
  }

  std::vector<Table> record() const override {
    Table table{"exact/lists", {"lane", "steps", "longest_list"}};
    for (const Task& task : tasks_) {
      if (task.steps > 0) table.add_row({task.number, task.steps, task.longest_list});
    }
    return {table};
  }

 private:
  struct Task {
    int number = 0;
    std::unique_ptr<Program> program;  // null before it begins and after it ends
    bool ended = false;
    Steps steps = 0;
    std::size_t longest_list = 0;
  };

  ProgramLimits limits(int task) const {
    ProgramLimits limits;
    limits.memory = context_.memory_limit / std::max<std::size_t>(tasks_.size(), 1);
    limits.interrupted = context_.interrupted;
    limits.check = context_.check;
    limits.states = context_.settings.integer(states_parameter);
    limits.first_width = context_.settings.integer(width_parameter);
    for (; task > 1; --task) limits.first_width *= task_widening;
    return limits;
  }

  Work run_first() {
    Task spare;
    Task& task = !tasks_.empty() && tasks_.front().number == 0 ? tasks_.front() : spare;
    const Steps steps = advance(task, context_.pool.incumbent());
    report(task);
    return 1 + steps / steps_per_work;
  }

  Work run_due_tasks() {
    std::vector<Task*> due;
    for (Task& task : tasks_) {
      if (!task.ended) due.push_back(&task);
    }
    // Set aside, the core program is still the one that ends when the relaxed one cannot.
    if (programs_ == Programs::relaxed && due.size() > 1 && due.front()->number == 0) {
      due.erase(due.begin());
    }
    if (std::ssize(due) > context_.threads) {
      const auto behind = [](const Task* a, const Task* b) { return a->steps < b->steps; };
      due = {*std::min_element(due.begin(), due.end(), behind)};
    }
    std::vector<Steps> steps(due.size());
    const Value incumbent = context_.pool.incumbent();
    run_tasks(static_cast<int>(due.size()), context_.threads,
              [&](int index) { steps[index] = advance(*due[index], incumbent); });
    for (Task* task : due) report(*task);
    return std::ssize(due) + std::accumulate(steps.begin(), steps.end(), Steps{0}) / steps_per_work;
  }

  Steps advance(Task& task, Value incumbent) const {
    const Problem& problem = context_.problem;
    if (!task.program && task.number == 0) {
      task.program = std::make_unique<CoreProgram>(problem, limits(0));
    } else if (!task.program) {
      task.program = std::make_unique<RelaxedProgram>(problem, limits(task.number), incumbent);
    }
    const Steps steps = std::max<Steps>(task.program->advance(budget_, incumbent), 1);
    task.steps += steps;
    return steps;
  }

  void report(Task& task) const {
    if (const auto solution = task.program->take_solution()) context_.pool.offer(*solution);
    context_.pool.tighten(task.program->bound());
    task.longest_list = task.program->longest_list();
    task.ended = task.program->ended();
    if (task.ended) task.program.reset();
  }

  RoleContext context_;
  Steps budget_;
  Programs programs_;
  std::vector<Task> tasks_;
  bool begun_ = false;
};

}  // namespace
}  // namespace single

std::unique_ptr<Role> make_single_prover(const RoleContext& context, Work episode) {
  return std::make_unique<single::Prover>(context, episode);
}

// The core program's items in order, a trial order beside it, and its open flips.
Footprint single_prover_footprint(ProblemSize size) { return {80 * size.items, 0}; }

std::vector<const Parameter*> single_prover_parameters() {
  return {&single::programs_parameter, &single::states_parameter, &single::width_parameter};
}

}  // namespace satchel
