// satchel solve: rank 0 checks everything, then the teams make the runs.
#include <fmt/format.h>

#include "app/campaign/campaign.hpp"
#include "app/campaign/teams.hpp"
#include "app/commands/root_step.hpp"
#include "methods/multistart/devices.hpp"

namespace satchel {
namespace {

// Collective. For --device gpu: on rank 0, the complaint of the first rank that has none to use.
std::optional<InputError> missing_gpu(const Session& session) {
  std::vector<std::string> complaint;
  try {
    require_gpu(session.machine().rank);
  } catch (const InputError& error) {
    complaint = {error.cause, error.remedy};
  }
  const auto complaints = gather(session.world(), complaint);
  for (std::size_t rank = 0; rank < complaints.size(); ++rank) {
    complaint = complaints[rank];
    if (complaint.empty()) continue;
    return InputError(rank == 0 ? complaint[0] : fmt::format("rank {}: {}", rank, complaint[0]),
                      complaint[1]);
  }
  return std::nullopt;
}

int run_solve(const Arguments& arguments, const Session& session) {
  const Transport& world = session.world();
  const auto no_gpu = arguments.text("device") == "gpu" ? missing_gpu(session) : std::nullopt;
  std::optional<Campaign> campaign;
  const int status = step_on_root(world, [&] {
    const SolveRequest request = read_solve_request(arguments, session);
    if (no_gpu) throw InputError(*no_gpu);
    campaign.emplace(arguments, request, session);
    return exit_done;
  });
  if (status != exit_done) return status;
  run_teams(world, read_solve_request(arguments, session), campaign ? &*campaign : nullptr);
  return step_on_root(world, [&] { return campaign->close(); });
}

}  // namespace

Command solve_command() {
  return {"solve", "solve every instance in the files", solve_option_table(), run_solve, true};
}

}  // namespace satchel
