// The report of one search.
#pragma once

#include <filesystem>
#include <string>

#include "cli/api.hpp"

namespace certopt::cli::html {

// The result must come from a search with Options::trace.
std::string run_page(const std::filesystem::path& file, const Model& model, const Options& options,
                     const Result& result);

}  // namespace certopt::cli::html
