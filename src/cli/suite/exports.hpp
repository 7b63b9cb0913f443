// The results of a test set, for other programs.
#pragma once

#include <string>

#include "cli/suite/results.hpp"

namespace certopt::cli {

Json suite_json(const SuiteResults& results);
std::string suite_csv(const SuiteResults& results);
std::string suite_junit(const SuiteResults& results);

}  // namespace certopt::cli
