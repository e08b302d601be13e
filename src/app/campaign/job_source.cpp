#include "app/campaign/job_source.hpp"

#include <csignal>
#include <map>
#include <set>
#include <utility>

namespace satchel {
namespace {

// A client gets jobs and one cancellation, which counts the jobs because it may overtake the last.
// When the server cancels a client, its run stops and saves as on SIGUSR1.
enum MessageKind {
  job_message,
  cancel_message,
  run_message,
  refusal_message,
  notice_message,
  structure_message
};

struct Submission {
  RunKey key;
  Run run;
  Setup setup;

  void fields(auto& io) { io(key, run, setup.method, setup.preset, setup.ranks, setup.threads); }
};

struct Refusal {
  RunKey key;
  std::string cause;
  std::string remedy;

  void fields(auto& io) { io(key, cause, remedy); }
};

struct StructureLine {
  RunKey key;
  std::string text;

  void fields(auto& io) { io(key, text); }
};

// A signal that reached only some ranks ends the runs of all teams.
void pass_signal_on() { std::raise(SIGUSR1); }

class JobServer : public JobSource {
 public:
  JobServer(Campaign& campaign, LeaderLink link) : campaign_(campaign), link_(link) {}

  std::optional<Job> next_job() override {
    std::optional<Job> job = campaign_.next_job(0);
    if (!std::exchange(opened_, true) && link_.channel != nullptr) {
      for (int team = 1; team < link_.channel->size(); ++team) send_job(team);
    }
    poll_clients();
    while (!job && !busy_.empty()) {
      pause_briefly();
      poll();
    }
    return job;
  }

  void submit(RunKey key, const Run& run, const Setup& setup) override {
    campaign_.take(key, run, setup);
  }

  void refuse(RunKey key, const InputError& error) override { campaign_.refuse(key, error); }

  void notice(const std::string& text) override { campaign_.notice(text); }

  void structure(RunKey key, const std::string& text) override { campaign_.structure(key, text); }

  void poll() override {
    poll_clients();
    campaign_.tick();
  }

 private:
  void send_job(int team) {
    const std::optional<Job> job = campaign_.next_job(team);
    if (!job) return cancel(team);
    busy_[team] = job->key;
    ++jobs_sent_[team];
    link_.channel->send(team, job_message, encode_job(*job));
  }

  void cancel(int team) {
    if (!cancelled_.insert(team).second) return;
    link_.channel->send(team, cancel_message, encode(jobs_sent_[team]));
  }

  void poll_clients() {
    if (link_.channel == nullptr) return;
    link_.mailbox->poll();
    while (const auto message = link_.channel->receive()) {
      if (message->kind == notice_message) notice(decode<std::string>(message->body));
      if (message->kind == structure_message) {
        const auto line = decode<StructureLine>(message->body);
        structure(line.key, line.text);
      }
      if (message->kind == run_message)
        take_from(message->source, decode<Submission>(message->body));
      if (message->kind == refusal_message)
        take_from(message->source, decode<Refusal>(message->body));
    }
    if (!campaign_.signalled()) return;
    pass_signal_on();
    for (const auto& assignment : busy_) cancel(assignment.first);
  }

  void take_from(int team, const Submission& submission) {
    const auto found = busy_.find(team);
    if (found == busy_.end() || found->second != submission.key) return;  // a late checkpoint
    campaign_.take(submission.key, submission.run, submission.setup);
    if (submission.run.is_checkpoint()) return;
    busy_.erase(found);
    send_job(team);
  }

  void take_from(int team, const Refusal& refusal) {
    campaign_.refuse(refusal.key, {refusal.cause, refusal.remedy});
    busy_.erase(team);
    send_job(team);
  }

  Campaign& campaign_;
  LeaderLink link_;
  std::map<int, RunKey> busy_;  // like the next two, by team
  std::map<int, std::int64_t> jobs_sent_;
  std::set<int> cancelled_;
  bool opened_ = false;
};

class JobClient : public JobSource {
 public:
  explicit JobClient(LeaderLink link) : link_(link) {}

  std::optional<Job> next_job() override {
    for (poll(); !waiting_ && !released(); poll()) pause_briefly();
    if (waiting_) ++taken_;
    return std::exchange(waiting_, std::nullopt);
  }

  void submit(RunKey key, const Run& run, const Setup& setup) override {
    link_.channel->send(0, run_message, encode(Submission{key, run, setup}));
  }

  void refuse(RunKey key, const InputError& error) override {
    link_.channel->send(0, refusal_message, encode(Refusal{key, error.cause, error.remedy}));
  }

  void notice(const std::string& text) override {
    if (said_.insert(text).second) link_.channel->send(0, notice_message, encode(text));
  }

  void structure(RunKey key, const std::string& text) override {
    link_.channel->send(0, structure_message, encode(StructureLine{key, text}));
  }

  void poll() override {
    link_.mailbox->poll();
    while (const auto message = link_.channel->receive()) {
      if (message->kind == job_message) waiting_ = decode_job(message->body);
      if (message->kind != cancel_message) continue;
      jobs_in_all_ = decode<std::int64_t>(message->body);
      pass_signal_on();
    }
  }

 private:
  bool released() const { return jobs_in_all_ == taken_; }

  LeaderLink link_;
  std::optional<Job> waiting_;
  std::int64_t taken_ = 0;
  std::optional<std::int64_t> jobs_in_all_;
  std::set<std::string> said_;
};

}  // namespace

std::unique_ptr<JobSource> job_server(Campaign& campaign, LeaderLink link) {
  return std::make_unique<JobServer>(campaign, link);
}

std::unique_ptr<JobSource> job_client(LeaderLink link) { return std::make_unique<JobClient>(link); }

}  // namespace satchel
