// The parts of a self-contained HTML page. They take plain text, and escape it themselves.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace certopt::cli::html {

enum class Tone : std::uint8_t { plain, good, warning, bad };

struct Cell {
  std::string text;
  std::optional<double> number{};  // by which it sorts; a cell with one is set flush right
  Tone tone = Tone::plain;
  std::optional<double> share{};  // draws a bar behind the text
};

using Row = std::vector<Cell>;

// These return HTML.
std::string paragraph(std::string_view text);
std::string facts(const std::vector<std::pair<std::string, Cell>>& pairs);
// A click on a heading sorts by that column.
std::string table(std::string_view id, const std::vector<std::string>& headings,
                  const std::vector<Row>& rows);

// `content` and `body` are HTML.
std::string section(std::string_view heading, std::string_view content);
std::string side_by_side(std::string_view content);
std::string page(std::string_view title, std::string_view body);

}  // namespace certopt::cli::html
