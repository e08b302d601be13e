// The result file of one solve command, and when it is saved. Rank 0 only.
#pragma once

#include <chrono>
#include <optional>
#include <set>
#include <string>

#include "app/campaign/destination.hpp"
#include "app/campaign/entries.hpp"

namespace satchel {

class ResultStore {
 public:
  // `attributes` go to the file's root. With no interval, only close() saves.
  ResultStore(Destination destination, ResultFile file, Record attributes,
              std::optional<double> interval);

  const ResultFile& file() const { return file_; }
  const std::string& path() const { return destination_.path; }

  // Schedules a save: at once for a checkpoint, and within the interval for a finished run.
  // False, with the cause said, if it cannot be encoded.
  bool put(const Entry& entry, RunKey key, const Run& run, const Setup& setup);
  void save_if_due();

  // Saves what is not saved yet. False, with the cause said, if that fails.
  bool close();

 private:
  using Clock = std::chrono::steady_clock;

  bool save(bool last);
  void write(const std::vector<char>& image);

  Destination destination_;
  ResultFile file_;
  Record attributes_;
  std::set<std::string> gpus_;
  std::optional<double> interval_;
  std::optional<double> due_;  // seconds after the latest save; empty if all is saved
  Clock::time_point saved_at_ = Clock::now();
  double save_seconds_ = 0;
  bool failing_ = false;
  bool lost_a_run_ = false;
};

// The root attributes that describe this command and this machine.
Record command_attributes(const Arguments& arguments, const Session& session, int threads,
                          std::int64_t planned_runs);

}  // namespace satchel
