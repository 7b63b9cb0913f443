// Text from users' files, made safe for what it is printed in.
#pragma once

#include <string>
#include <string_view>

namespace certopt::cli {

// Valid UTF-8 on one line, with control characters spelt as \x1b.
std::string printable(std::string_view text);

// For HTML and XML, in content and in quoted attributes.
std::string markup(std::string_view text);

// A cell of a CSV file that no spreadsheet takes for a formula.
std::string csv_text(std::string_view text);

}  // namespace certopt::cli
