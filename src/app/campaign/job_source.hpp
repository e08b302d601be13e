// Where a team's leader gets its runs and hands in what comes of them.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "app/campaign/campaign.hpp"
#include "transport/mailbox.hpp"

namespace satchel {

class JobSource {
 public:
  virtual ~JobSource() = default;

  virtual std::optional<Job> next_job() = 0;  // empty once this leader may leave
  virtual void submit(RunKey key, const Run& run, const Setup& setup) = 0;  // checkpoints too
  virtual void refuse(RunKey key, const InputError& error) = 0;  // in place of a run's end
  virtual void notice(const std::string& text) = 0;
  virtual void structure(RunKey key, const std::string& text) = 0;  // what presolve found
  virtual void poll() = 0;                                          // between episodes
};

// The link among the leaders, whose members are numbered by team. Null if there is one team.
struct LeaderLink {
  Mailbox* mailbox = nullptr;
  Channel* channel = nullptr;
};

std::unique_ptr<JobSource> job_server(Campaign& campaign, LeaderLink link);  // rank 0's
std::unique_ptr<JobSource> job_client(LeaderLink link);                      // the other leaders'

}  // namespace satchel
