// Exact evaluation on rationals. Results are limited in length, since a short file can otherwise
// ask for a number that fills the memory.
#include "model/exact.hpp"

#include <algorithm>
#include <string>

namespace certopt {
namespace {

constexpr std::size_t max_bits = 1U << 17U;

std::optional<Rational> checked(const auto& formula) {
  std::optional<Rational> value(std::in_place, formula);
  check_length(bit_length(*value));
  return value;
}

std::optional<Rational> power(const Rational& base, const Rational& exponent) {
  if (!is_integer(exponent) || (base == 0 && exponent < 0)) return std::nullopt;
  check_exponent(exponent);
  const unsigned long count = exponent.get_num().get_ui();  // drops the sign
  // Each factor adds at least this many bits: refuse before doing the work.
  check_length((bit_length(base) - 2) * count);
  Rational result;
  mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), count);
  mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), count);
  if (exponent < 0) result = 1 / result;
  return checked(result);
}

}  // namespace

std::size_t bit_length(const Rational& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

void check_length(std::size_t bits) {
  if (bits > max_bits) {
    throw LimitError("the exact value of this constant needs more than " +
                     std::to_string(max_bits) + " bits");
  }
}

void check_exponent(const Rational& exponent) {
  if (is_integer(exponent) && bit_length(exponent) > 32) {
    throw LimitError("an integer exponent must be below 2^31 in size");
  }
}

std::optional<Rational> exact_value(Op op, const Rational& a) {
  Rational whole;
  switch (op) {
    case Op::neg:
      return Rational(-a);
    case Op::abs:
      return Rational(abs(a));
    case Op::sign:
      return Rational(sgn(a));
    case Op::floor:
      mpz_fdiv_q(whole.get_num_mpz_t(), a.get_num_mpz_t(), a.get_den_mpz_t());
      return whole;
    case Op::ceil:
      mpz_cdiv_q(whole.get_num_mpz_t(), a.get_num_mpz_t(), a.get_den_mpz_t());
      return whole;
    default:
      return std::nullopt;
  }
}

std::optional<Rational> exact_value(Op op, const Rational& a, const Rational& b) {
  switch (op) {
    case Op::sum:
      return checked(a + b);
    case Op::mul:
      return checked(a * b);
    case Op::div:
      if (b == 0) return std::nullopt;
      return checked(a / b);
    case Op::pow:
      return power(a, b);
    case Op::min:
      return std::min(a, b);
    case Op::max:
      return std::max(a, b);
    default:
      return std::nullopt;
  }
}

}  // namespace certopt
