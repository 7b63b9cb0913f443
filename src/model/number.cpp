// A decimal is its digits times a power of ten; p/q is a decimal when q divides a power of ten.
#include "model/number.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace certopt {
namespace {

constexpr std::size_t max_length = 100000;
constexpr unsigned long max_exponent = 10000;

mpz_class power_of_ten(unsigned long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

// Removes a leading sign, and returns it as 1 or -1.
int take_sign(std::string_view& text) {
  const int sign = text.starts_with('-') ? -1 : 1;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return sign;
}

std::optional<mpz_class> parse_digits(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  return mpz_class(std::string(text), 10);
}

std::optional<Rational> ratio(const std::optional<mpz_class>& numerator,
                              const std::optional<mpz_class>& denominator) {
  if (!numerator || !denominator || *denominator == 0) return std::nullopt;
  Rational value(*numerator, *denominator);
  value.canonicalize();
  return value;
}

std::optional<Rational> parse_mantissa(std::string_view text) {
  const std::size_t point = text.find('.');
  if (point == std::string_view::npos) return ratio(parse_digits(text), mpz_class(1));
  return ratio(parse_digits(std::string(text).erase(point, 1)),
               power_of_ten(text.size() - point - 1));
}

// Most literals are a few digits with perhaps a point, and need no long arithmetic.
std::optional<Rational> parse_short(std::string_view text) {
  constexpr std::size_t longest = std::numeric_limits<unsigned long>::digits10;
  if (text.empty() || text == "." || text.size() > longest) return std::nullopt;
  unsigned long digits = 0;
  unsigned long scale = 0;  // until the point
  for (const char c : text) {
    if (c == '.' && scale == 0) {
      scale = 1;
      continue;
    }
    if (c < '0' || c > '9') return std::nullopt;
    digits = 10 * digits + static_cast<unsigned long>(c - '0');
    scale *= 10;
  }
  scale = std::max(scale, 1UL);
  const unsigned long common = std::gcd(digits, scale);
  return std::optional<Rational>(std::in_place, digits / common, scale / common);
}

std::optional<Rational> parse_unsigned(std::string_view text) {
  const std::size_t mark = text.find_first_of("/eE");
  if (mark == std::string_view::npos) return parse_mantissa(text);
  std::string_view tail = text.substr(mark + 1);
  if (text[mark] == '/') return ratio(parse_digits(text.substr(0, mark)), parse_digits(tail));
  const int sign = take_sign(tail);
  const auto exponent = parse_digits(tail);
  const auto mantissa = parse_mantissa(text.substr(0, mark));
  if (!mantissa || !exponent || *exponent > max_exponent) return std::nullopt;
  const Rational scale(power_of_ten(exponent->get_ui()));
  return sign < 0 ? Rational(*mantissa / scale) : Rational(*mantissa * scale);
}

// Divides out every factor `prime`, and returns how many there were.
unsigned long remove_factors(mpz_class& n, int prime) {
  return mpz_remove(n.get_mpz_t(), n.get_mpz_t(), mpz_class(prime).get_mpz_t());
}

}  // namespace

std::optional<Rational> parse_rational(std::string_view text) {
  if (text.size() > max_length) return std::nullopt;
  const int sign = take_sign(text);
  auto value = parse_short(text);
  if (!value) value = parse_unsigned(text);
  if (value && sign < 0) *value = -*value;
  return value;
}

std::string to_text(const Rational& value) {
  if (value.get_den() == 1) return value.get_str();
  mpz_class rest = value.get_den();
  const unsigned long twos = remove_factors(rest, 2);
  const unsigned long places = std::max(twos, remove_factors(rest, 5));
  if (rest != 1 || places > max_exponent) return value.get_str();
  const mpz_class scaled = abs(value.get_num()) * power_of_ten(places) / value.get_den();
  std::string digits = scaled.get_str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, 1, '.');
  if (value < 0) digits.insert(0, 1, '-');
  return digits;
}

}  // namespace certopt
