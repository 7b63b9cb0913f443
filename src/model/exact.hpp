// The operators that take rationals to rationals, evaluated exactly.
#pragma once

#include <cstddef>
#include <optional>

#include "model/model.hpp"

namespace certopt {

inline bool is_integer(const Rational& value) { return value.get_den() == 1; }

// The length of the numerator plus that of the denominator.
std::size_t bit_length(const Rational& value);
// Throws LimitError if a computed constant cannot have so many bits.
void check_length(std::size_t bits);

// Throws LimitError for an integer of size 2^31 or more.
void check_exponent(const Rational& exponent);

// Nothing if the operator is undefined there or is not one of those that Graph folds. Throws
// LimitError if the result is too long to keep.
std::optional<Rational> exact_value(Op op, const Rational& a);
std::optional<Rational> exact_value(Op op, const Rational& a, const Rational& b);

}  // namespace certopt
