#include "cli/suite/test_set.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/markup.hpp"
#include "formats/encoding.hpp"
#include "formats/read.hpp"
#include "formats/solution/fields.hpp"

namespace certopt::cli {
namespace {

using solution::offset_of;
using solution::split;

using Header = std::vector<std::string>;

// Without the quotes that a spreadsheet may put around each.
std::vector<std::string_view> cells_of(std::string_view line) {
  std::vector<std::string_view> cells = solution::split_trimmed(line, '\t');
  for (std::string_view& cell : cells) {
    if (cell.starts_with('"') && cell.find('"', 1) == cell.size() - 1)
      cell = cell.substr(1, cell.size() - 2);
  }
  return cells;
}

class Row {
 public:
  Row(const Source& source, const Header& header, std::string_view line)
      : source_(source), header_(header), line_(line), cells_(cells_of(line)) {}

  [[nodiscard]] bool has(std::string_view column) const {
    return std::find(header_.begin(), header_.end(), column) != header_.end();
  }

  // Empty if the set has no such column, or the row ends before it.
  [[nodiscard]] std::string_view cell(std::string_view column) const {
    const auto index = std::find(header_.begin(), header_.end(), column) - header_.begin();
    const bool present = index < std::min(std::ssize(header_), std::ssize(cells_));
    return present ? cells_[index] : line_.substr(line_.size());
  }

  [[nodiscard]] std::optional<Rational> number(std::string_view column) const {
    if (cell(column).empty()) return std::nullopt;
    return solution::number(source_, cell(column));
  }

  [[nodiscard]] std::filesystem::path file(std::string_view column,
                                           const std::filesystem::path& folder) const {
    std::error_code ignored;
    std::filesystem::path path = absolute(folder / cell(column), ignored);
    if (cell(column).find('\0') != std::string_view::npos || !is_regular_file(path, ignored))
      fail(column, fmt::format("there is no file {}", printable((folder / cell(column)).string())));
    return path;
  }

  [[noreturn]] void fail(std::string_view column, std::string_view cause) const {
    source_.fail(offset_of(source_, cell(column)), cause);
  }

 private:
  const Source& source_;
  const Header& header_;
  std::string_view line_;
  std::vector<std::string_view> cells_;
};

Expect read_expect(const Row& row) {
  const std::string text = lower_case(row.cell("expect"));
  if (text.empty()) return Expect::unknown;
  if (text == "optimal") return Expect::optimal;
  if (text == "infeasible") return Expect::infeasible;
  if (text == "unbounded") return Expect::unbounded;
  row.fail("expect", "expected optimal, infeasible, unbounded or nothing");
}

TestCase read_case(const Row& row, const std::filesystem::path& folder,
                   const std::vector<std::string>& peers) {
  TestCase test{.name = printable(row.cell("file")),
                .model = row.file("file", folder),
                .data = row.cell("data").empty() ? "" : row.file("data", folder),
                .reference = {row.number("lower"), row.number("upper")},
                .expect = read_expect(row),
                .degenerate = lower_case(row.cell("degenerate")) == "yes",
                .peer_seconds = {},
                .is_system = row.has("solutions"),
                .solutions = row.number("solutions")};
  const auto& [lower, upper] = test.reference;
  if (lower && upper && *lower > *upper) row.fail("lower", "lower is above upper");
  for (const std::string& peer : peers) {
    const std::optional<Rational> seconds = row.number(peer);
    if (seconds && *seconds < 0) row.fail(peer, "a time cannot be negative");
    test.peer_seconds.push_back(seconds ? std::optional(seconds->get_d()) : std::nullopt);
  }
  return test;
}

// The models in the folder and below it, except hidden ones. x.dat is the data of x.mod.
TestSet list_folder(const std::filesystem::path& folder) {
  TestSet set;
  for (std::filesystem::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    const std::filesystem::path& path = entry->path();
    if (path.filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
      continue;
    }
    if (entry->is_directory() || !has_model_extension(path)) continue;
    TestCase& test = set.cases.emplace_back();
    test.name = printable(path.lexically_relative(folder).generic_string());
    test.model = absolute(path);
    const auto data = std::filesystem::path(test.model).replace_extension(".dat");
    if (lower_case(path.extension().string()) == ".mod" && exists(data)) test.data = data;
  }
  std::ranges::sort(set.cases, {}, &TestCase::name);
  return set;
}

}  // namespace

TestSet read_test_set(const std::filesystem::path& path) {
  std::error_code ignored;
  if (is_directory(path, ignored)) return list_folder(path);
  return parse_test_set(Source::from_text(path.string(), read_bytes(path)), path.parent_path());
}

TestSet parse_test_set(const Source& source, const std::filesystem::path& folder) {
  const std::vector<std::string_view> lines = split(source.text(), '\n');
  Header header;
  for (const std::string_view cell : cells_of(lines.front())) header.push_back(lower_case(cell));
  if (std::find(header.begin(), header.end(), "file") == header.end())
    source.fail(0, "expected a header of tab-separated column names, with `file` among them");

  TestSet set;
  for (const std::string_view column : header)
    if (column == "ibex" || column == "ibex_rigor" || column == "scip")
      set.peers.emplace_back(column);
  for (auto line = lines.begin() + 1; line != lines.end(); ++line) {
    if (solution::trim(*line).empty()) continue;
    set.cases.push_back(read_case(Row(source, header, *line), folder, set.peers));
  }
  return set;
}

}  // namespace certopt::cli
