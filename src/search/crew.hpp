// The workers of one process, on their threads.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "search/worker.hpp"

namespace certopt {

// Needs a live RoundUpward.
class Crew {
 public:
  explicit Crew(Commons& commons);

  // The worker of the calling thread.
  Worker& first() { return *workers_.front(); }
  [[nodiscard]] unsigned size() const { return static_cast<unsigned>(workers_.size()); }

  // Works until the frontier ends the round. The calling thread calls `attend` before each of its
  // nodes, and often while it has none.
  void run_round(const std::function<void()>& attend);

  // Between rounds: the work of this process in this run.
  [[nodiscard]] Tally tally() const;

 private:
  void work(unsigned seat, const std::function<void()>& attend);
  [[nodiscard]] bool wants_all_hands() const;
  void watch_memory();

  Commons& commons_;
  std::vector<std::unique_ptr<Worker>> workers_;  // by seat; null until one is needed
  bool all_hands_ = false;
  std::optional<double> memory_limit_;
  double next_memory_check_;
};

}  // namespace certopt
