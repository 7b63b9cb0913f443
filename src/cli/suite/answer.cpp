#include "cli/suite/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "judge/optimality.hpp"
#include "model/number.hpp"

namespace certopt::cli {
namespace {

const Json& member(const Json& json, std::string_view key) {
  const Json* found = json.find(key);
  if (found == nullptr) throw InputError(fmt::format("the output has no '{}'", key));
  return *found;
}

std::optional<Rational> read_bound(const Json& json, std::string_view key) {
  const Json& bound = member(json, key);
  if (bound.kind == Json::Kind::null) return std::nullopt;
  if (auto value = parse_rational(bound.text)) return value;
  throw InputError(fmt::format("the output's '{}' is not a number", key));
}

Range read_bounds(const Json& json) {
  return {read_bound(json, "lower"), read_bound(json, "upper")};
}

// At least as many as are isolated, and no more unless a box is undecided.
Range count_solutions(const Json& json, std::string_view undecided) {
  const Rational count(member(json, "solutions").members.size());
  return {count, member(json, undecided).members.empty() ? std::optional(count) : std::nullopt};
}

bool gap_is_closed(const Range& bounds, const certopt::Options& options) {
  if (!bounds.lower || !bounds.upper) return false;
  const double size = std::abs(bounds.upper->get_d());
  const double allowed = std::max(options.abs_gap, options.rel_gap * size);
  // Printing has moved each bound outward, by at most a unit in its 17th digit.
  return Rational(*bounds.upper - *bounds.lower).get_d() <= allowed + 1e-15 * (size + allowed);
}

std::string reference_text(const Range& range) {
  return fmt::format("the reference range [{}, {}]", range.lower ? to_text(*range.lower) : "-inf",
                     range.upper ? to_text(*range.upper) : "inf");
}

}  // namespace

Answer parse_answer(const std::string& text) {
  Answer answer;
  answer.json = parse_json(Source::from_text("output", text));
  answer.status = member(answer.json, "status").text;
  if (answer.json.find("undecided") != nullptr) {
    answer.enclosure.bounds = count_solutions(answer.json, "undecided");
    return answer;
  }
  answer.sense = member(answer.json, "sense").text == "maximize" ? certopt::Sense::maximize
                                                                 : certopt::Sense::minimize;
  answer.enclosure = {answer.status == "infeasible", read_bounds(answer.json)};
  return answer;
}

Enclosure parse_proven(const std::string& text, const Rational& relax) {
  const Json json = parse_json(Source::from_text("output", text));
  if (member(json, "valid").text != "true") throw InputError(member(json, "error").text);
  const Json* stated = json.find("relax_exact");
  if (stated == nullptr) stated = json.find("relax");
  const std::string amount = stated == nullptr ? "0" : stated->text;
  if (parse_rational(amount) != relax)
    throw InputError("the certificate is about the model loosened by " + amount);
  const Json* listed = json.find("listed");
  if (listed != nullptr && listed->text == "feasible points")
    return {false, count_solutions(json, "boxes")};
  return {member(json, "infeasible").text == "true", read_bounds(json)};
}

bool is_above(const std::optional<Rational>& lower, const std::optional<Rational>& upper) {
  return lower && upper && *lower > *upper;
}

bool is_closed(std::string_view status) {
  return status == "optimal" || status == "optimal-relaxed" || status == "infeasible" ||
         status == "complete";
}

bool implies(const Enclosure& proven, const Enclosure& claimed) {
  if (proven.infeasible || claimed.infeasible) return proven.infeasible == claimed.infeasible;
  const auto& [lower, upper] = proven.bounds;
  return (!claimed.bounds.lower || (lower && *lower >= *claimed.bounds.lower)) &&
         (!claimed.bounds.upper || (upper && *upper <= *claimed.bounds.upper));
}

std::optional<std::string> find_contradiction(const Answer& answer, const TestCase& test,
                                              const certopt::Options& options) {
  if (test.is_system) {
    const auto& [least, most] = answer.enclosure.bounds;
    if (!is_above(least, test.solutions) && !is_above(test.solutions, most)) return std::nullopt;
    return fmt::format("the system is known to have {} solutions", to_text(*test.solutions));
  }
  const Range reference = judge::for_minimizing(test.reference, answer.sense);
  Range bounds = judge::for_minimizing(answer.enclosure.bounds, answer.sense);
  if (answer.enclosure.infeasible) {
    if (reference.upper || test.expect == Expect::optimal || test.expect == Expect::unbounded)
      return "the model is known to be feasible";
    return std::nullopt;
  }
  if (is_above(bounds.lower, bounds.upper)) return "lower is above upper";
  if (answer.status == "optimal" && !gap_is_closed(bounds, options))
    return "the bounds are further apart than the gap";
  // A point of the loosened model says nothing of the original one; its bound does.
  if (options.relax != 0) bounds.upper.reset();
  if (test.expect == Expect::infeasible && bounds.upper)
    return "the model is known to be infeasible";
  if (test.expect == Expect::unbounded && bounds.lower) return "the model is known to be unbounded";
  if (is_above(bounds.lower, reference.upper) || is_above(reference.lower, bounds.upper))
    return "the enclosure misses " + reference_text(test.reference);
  return std::nullopt;
}

}  // namespace certopt::cli
