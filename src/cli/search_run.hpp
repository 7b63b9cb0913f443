// A search as the subcommands run it: with a progress table, stopped by Ctrl-C, and with its result
// printed even if one of its files cannot be written.
#pragma once

#include <chrono>
#include <optional>
#include <system_error>

#include "cli/api.hpp"
#include "cli/interrupt.hpp"

namespace certopt::cli {

// Its lifetime counts toward the time limit, so it is made before the model is read.
class SearchRun {
 public:
  // The result of `search`, which is called with the options and whatever watches the run.
  auto operator()(Options options, const auto& search) {
    const InterruptScope interrupt;
    watch(options, interrupt);
    return search(options);
  }

  // Calls `write`, and keeps its error for `finish`.
  void attempt(const std::function<void()>& write);
  [[nodiscard]] const std::optional<std::system_error>& failure() const { return failure_; }
  // After the result is printed: throws the first error that writing a file has met.
  void finish() const;

 private:
  void watch(Options& options, const InterruptScope& interrupt);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<std::system_error> failure_;
};

}  // namespace certopt::cli
