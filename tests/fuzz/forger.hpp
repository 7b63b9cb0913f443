// Alters certificates as a cheat would. A random change hardly ever makes a claim false, so the
// forger first overstates the claim, and then bends the steps that stand in its way.
#pragma once

#include <random>

#include "fuzz/specimens.hpp"
#include "fuzz/unpacked.hpp"

namespace certopt::test {

class Forger {
 public:
  explicit Forger(std::uint64_t seed) : random_(seed) {}

  // Claims a better bound on either side, or leaves out listed boxes.
  void overstate(Unpacked& certificate, const Specimen& specimen);

  // Changes one piece, and returns its kind if it was a step. Each kind is as likely as the next.
  std::optional<verify::Kind> bend(Unpacked& certificate);

  // Changes one number or one byte.
  void bend(std::string& bytes);

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  double margin(double value);
  double bent(double value);

  std::mt19937_64 random_;
};

}  // namespace certopt::test
