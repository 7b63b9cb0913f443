// What the solver or the checker printed about a model, and whether that can be true. All numbers
// are the exact values of the printed decimals.
#pragma once

#include <optional>
#include <string>

#include "cli/suite/test_set.hpp"
#include "formats/solution/json.hpp"
#include "search/options.hpp"

namespace certopt::cli {

struct Enclosure {
  bool infeasible = false;
  Range bounds;  // for a system, on the number of its solutions
};

struct Answer {
  std::string status;
  certopt::Sense sense = certopt::Sense::minimize;
  Enclosure enclosure;
  Json json;  // as printed
};

// Throws InputError unless the text is what `solve --json` or `roots --json` prints.
Answer parse_answer(const std::string& text);
// From `check --json`. Throws InputError unless the certificate is valid, for this amount of
// --relax.
Enclosure parse_proven(const std::string& text, const Rational& relax);

// False if either is absent, and so infinite.
bool is_above(const std::optional<Rational>& lower, const std::optional<Rational>& upper);
bool is_closed(std::string_view status);
bool implies(const Enclosure& proven, const Enclosure& claimed);

// Why the answer contradicts the reference or its own status, if it does.
std::optional<std::string> find_contradiction(const Answer& answer, const TestCase& test,
                                              const certopt::Options& options);

}  // namespace certopt::cli
