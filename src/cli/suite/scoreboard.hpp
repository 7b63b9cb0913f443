// The rows and the summary of a run over a test set, for a terminal.
#pragma once

#include <string>

#include "cli/suite/results.hpp"

namespace certopt::cli {

class Scoreboard {
 public:
  explicit Scoreboard(const SuiteResults& results);

  [[nodiscard]] std::string heading() const;
  [[nodiscard]] std::string row(const TestCase& test, const Trial& trial) const;
  [[nodiscard]] std::string summary() const;

 private:
  const SuiteResults& results_;
  std::size_t name_width_ = 5;
};

}  // namespace certopt::cli
