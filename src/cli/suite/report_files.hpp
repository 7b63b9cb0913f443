// The files that a run over a test set writes. They are rewritten as results come in, so that even
// a run that is killed leaves what it had finished.
#pragma once

#include <filesystem>
#include <optional>
#include <system_error>
#include <vector>

#include "cli/suite/baseline.hpp"
#include "cli/suite/results.hpp"

namespace certopt::cli {

// Empty for those that are not wanted.
struct ReportPaths {
  std::filesystem::path baseline, junit, csv, html;

  [[nodiscard]] std::vector<std::filesystem::path> all() const {
    return {baseline, junit, csv, html};
  }
};

class ReportFiles {
 public:
  // `whole` is the set before any filter.
  ReportFiles(ReportPaths paths, const TestSet& whole, const certopt::Options& options);

  enum class Moment : std::uint8_t { meanwhile, end };
  // Tries every file, and returns the first error. A pipe or a device gets only the end.
  [[nodiscard]] std::optional<std::system_error> write(const SuiteResults& results,
                                                       Moment moment) const;

 private:
  [[nodiscard]] Baseline baseline(const SuiteResults& results) const;

  ReportPaths paths_;
  const certopt::Options& options_;
  Baseline earlier_;  // what the file had on the set's models
};

}  // namespace certopt::cli
