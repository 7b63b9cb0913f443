// Limits on recursion and on expansion, so that no file can exhaust the stack or run for ever.
#pragma once

#include <cstddef>

#include "formats/lexer.hpp"

namespace certopt {

class Effort {
 public:
  // A step stands for about 10 ns or 3 bytes, whichever is more. These are the prices of a pass
  // through a loop; of parsing or evaluating an operation; of storing a member of a set or a
  // value; and of a variable or a constraint.
  static constexpr std::size_t pass = 2;
  static constexpr std::size_t operation = 20;
  static constexpr std::size_t item = 48;
  static constexpr std::size_t entity = 208;

  // One level of recursion, for as long as it lives.
  class Level {
   public:
    Level(Effort& effort, const Token& place, std::size_t steps = operation) : effort_(effort) {
      effort.spend(place, steps);
      if (effort.depth_ == max_depth) place.fail("nested more than 2000 levels deep");
      ++effort.depth_;
    }
    ~Level() { --effort_.depth_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    Effort& effort_;
  };

  void spend(const Token& place, std::size_t steps) {
    if (steps > steps_left_) place.fail("the model takes more than 2^27 steps to read and expand");
    steps_left_ -= steps;
  }

  // For what the text spells out and the reader keeps. A piece stands for about 200 bytes.
  void keep(const Token& place, std::size_t pieces = 1) {
    pieces_ += pieces;
    if (pieces_ > max_pieces) place.fail("the text has more than 2^21 operands and data items");
  }

  // Fails now if so many steps are sure to come.
  void foresee(const Token& place, double steps) {
    if (steps > static_cast<double>(steps_left_)) spend(place, steps_left_ + 1);
  }

  // For having computed a number. The time of a greatest common divisor grows like a square.
  void spend(const Token& place, const Rational& number) {
    const std::size_t numerator = mpz_size(number.get_num_mpz_t());
    const std::size_t denominator = mpz_size(number.get_den_mpz_t());
    spend(place, 4 * (numerator + denominator - 1) + 5 * numerator * (denominator - 1));
  }

 private:
  static constexpr std::size_t max_depth = 2000;
  static constexpr std::size_t max_pieces = 1U << 21U;

  std::size_t pieces_ = 0;
  std::size_t depth_ = 0;
#ifdef CERTOPT_FUZZING
  std::size_t steps_left_ = 1U << 19U;  // or a fuzzer would spend its time in long loops
#else
  std::size_t steps_left_ = 1U << 27U;
#endif
};

}  // namespace certopt
