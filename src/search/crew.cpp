#include "search/crew.hpp"

#include "model/team.hpp"
#include "search/memory.hpp"

namespace certopt {
namespace {

// A search that is over after this much work never starts a thread, and so is deterministic.
constexpr Ticks kWorkAlone = 10'000'000;
// How long an idle worker sleeps. Only messages from other processes cannot wake it.
constexpr std::chrono::microseconds kNap(100);
constexpr std::chrono::microseconds kSleep(20'000);
constexpr double kMemoryCheckPeriod = 0.01;  // seconds
constexpr double kTightMemory = 0.8;         // of the limit

}  // namespace

Crew::Crew(Commons& commons)
    : commons_(commons),
      workers_(commons.options.threads > 0 ? commons.options.threads : core_count()),
      next_memory_check_(commons.options.memory_limit < inf ? 0 : kMemoryCheckPeriod) {
  workers_.front() = std::make_unique<Worker>(commons, 0);
}

bool Crew::wants_all_hands() const {
  return !all_hands_ && size() > 1 && workers_.front()->ticks() >= kWorkAlone;
}

void Crew::run_round(const std::function<void()>& attend) {
  Frontier& frontier = commons_.frontier;
  frontier.begin_round(size());
  if (!all_hands_) work(0, attend);
  if (frontier.round_is_over()) return;
  all_hands_ = true;
  run_team(size(), [&](unsigned seat) {
    const RoundUpward rounding;
    try {
      work(seat, attend);
    } catch (...) {
      frontier.end_round(Reason::interrupt);
      throw;
    }
  });
}

void Crew::work(unsigned seat, const std::function<void()>& attend) {
  Frontier& frontier = commons_.frontier;
  const auto patience = seat == 0 && commons_.role != Role::alone ? kNap : kSleep;
  while (!frontier.round_is_over()) {
    if (seat == 0) {
      if (wants_all_hands()) return;
      watch_memory();
      attend();
    }
    const std::optional<Frontier::Task> task = frontier.take(seat, patience);
    if (!task) continue;
    if (!workers_[seat]) workers_[seat] = std::make_unique<Worker>(commons_, seat);
    workers_[seat]->process(*task);
  }
}

void Crew::watch_memory() {
  const double now = commons_.limits.elapsed();
  if (now < next_memory_check_) return;
  next_memory_check_ = now + kMemoryCheckPeriod;
  if (!memory_limit_) memory_limit_ = std::min(commons_.options.memory_limit, available_memory());
  const double resident = resident_memory();
  if (resident >= kTightMemory * *memory_limit_) commons_.frontier.stop_growing();
  if (resident >= *memory_limit_ && commons_.frontier.standing().open > 0)
    commons_.frontier.end_round(Reason::memory);
}

Tally Crew::tally() const {
  Tally total{commons_.frontier.standing().nodes, 0, {}, {}};
  for (const auto& worker : workers_)
    if (worker) total.add(worker->tally());
  return total;
}

}  // namespace certopt
