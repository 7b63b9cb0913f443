// The report of a run over a test set.
#pragma once

#include <string>

#include "cli/suite/results.hpp"

namespace certopt::cli::html {

std::string suite_page(const SuiteResults& results);

}  // namespace certopt::cli::html
