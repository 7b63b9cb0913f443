// Numbers as they are printed. The text of a bound is rounded outward, so it is itself a true
// bound.
#pragma once

#include <string>
#include <vector>

#include "cli/api.hpp"
#include "formats/solution/json.hpp"
#include "model/model.hpp"

namespace certopt::cli {

constexpr int all_digits = 17;
constexpr int table_digits = 9;

std::string lower_text(double bound, int digits = all_digits);
std::string upper_text(double bound, int digits = all_digits);
std::string enclosure_text(double lower, double upper);
std::string violation_text(double amount);  // short, and not less than the amount

Json count_json(std::uint64_t count);
// Null if infinite.
Json lower_json(double bound);
Json upper_json(double bound);

std::vector<Rational> exact_values(const Point& point);

// An integer in full; otherwise the nearest double, in the fewest digits that identify it.
std::string value_text(const Rational& value);
// Exact if a decimal can be.
Json value_json(const Rational& value);

}  // namespace certopt::cli
