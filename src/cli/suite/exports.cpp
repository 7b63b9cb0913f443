#include "cli/suite/exports.hpp"

#include <fmt/core.h>

#include "cli/markup.hpp"
#include "cli/numbers.hpp"

namespace certopt::cli {
namespace {

// The columns of the CSV file.
Json row_json(const TestCase& test, const Trial& trial) {
  Json row = Json::object();
  row.add("file", Json::string(test.name))
      .add("outcome", Json::string(name(trial.outcome)))
      .add("detail", Json::string(trial.detail));
  for (const char* key : {"status", "reason", "sense", "lower", "upper", "nodes", "ticks"})
    row.add(key, printed(trial, key));
  row.add("solve_seconds", seconds_json(trial.solve_seconds))
      .add("check_seconds", seconds_json(trial.check_seconds))
      .add("certificate_bytes", count_json(trial.certificate_bytes));
  return row;
}

template <class Cell>
std::string csv_line(const Json& row, const Cell& cell) {
  std::string line;
  for (const Json& member : row.members) line += cell(member) + ',';
  line.pop_back();
  return line + "\r\n";
}

// JUnit's element for a test that has not passed, or nothing.
std::string junit_kind(const std::optional<Trial>& trial) {
  if (!trial || trial->outcome == Outcome::unread) return "skipped";
  if (trial->outcome == Outcome::ok) return "";
  return trial->outcome == Outcome::crashed || trial->outcome == Outcome::hung ? "error"
                                                                               : "failure";
}

double seconds_of(const std::optional<Trial>& trial) {
  return trial ? trial->solve_seconds + trial->check_seconds.value_or(0) : 0;
}

}  // namespace

Json suite_json(const SuiteResults& results) {
  Json models = Json::array();
  for (const auto& [test, trial] : results.finished()) {
    Json peers = Json::object();
    for (std::size_t i = 0; i < results.set.peers.size(); ++i)
      peers.add(results.set.peers[i], seconds_json(test.peer_seconds[i]));
    models.add(row_json(test, trial).add("peers", std::move(peers)));
  }
  Json statuses = Json::object();
  for (const auto& [status, count] : results.statuses()) statuses.add(status, count_json(count));
  Json outcomes = Json::object();
  for (const auto& [outcome, count] : results.outcomes())
    outcomes.add(name(outcome), count_json(count));
  Json solvers = Json::object();
  for (const Contender& one : results.contenders()) {
    solvers.add(one.name,
                Json::object()
                    .add("closed", count_json(one.closed()))
                    .add("mean_seconds", Json::number(one.mean_seconds(results.time_limit))));
  }
  Json notes = Json::array();
  for (const std::string& note : results.notes) notes.add(Json::string(note));
  Json json = Json::object();
  json.add("passed", Json::boolean(results.has_passed()))
      .add("time_limit", Json::number(results.time_limit))
      .add("statuses", std::move(statuses))
      .add("outcomes", std::move(outcomes))
      .add("solvers", std::move(solvers))
      .add("notes", std::move(notes))
      .add("models", std::move(models));
  return json;
}

std::string suite_csv(const SuiteResults& results) {
  std::string text = csv_line(row_json({}, {}), [](const Json& member) { return member.key; });
  for (const auto& [test, trial] : results.finished()) {
    text += csv_line(row_json(test, trial), [](const Json& member) {
      return member.kind == Json::Kind::string ? csv_text(member.text) : member.text;
    });
  }
  return text;
}

std::string suite_junit(const SuiteResults& results) {
  const std::string suite = markup(results.name);
  std::map<std::string, std::size_t> counts;
  double seconds = 0;
  std::string cases;
  for (std::size_t i = 0; i < results.trials.size(); ++i) {
    const std::optional<Trial>& trial = results.trials[i];
    const std::string kind = junit_kind(trial);
    ++counts[kind];
    seconds += seconds_of(trial);
    cases += fmt::format(R"(  <testcase classname="{}" name="{}" time="{:.3f}">)", suite,
                         markup(results.set.cases[i].name), seconds_of(trial));
    if (!kind.empty()) {
      const std::string message =
          trial ? fmt::format("{}: {}", name(trial->outcome), trial->detail) : "not run";
      cases += fmt::format(R"(<{0} message="{1}">{1}</{0}>)", kind, markup(message));
    }
    cases += "</testcase>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "<testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" "
      "time=\"{:.3f}\">\n"
      "{}</testsuite>\n</testsuites>\n",
      suite, results.trials.size(), counts["failure"], counts["error"], counts["skipped"], seconds,
      cases);
}

}  // namespace certopt::cli
