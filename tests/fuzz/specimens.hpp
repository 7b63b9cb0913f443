// Small models about which something is known, so that a false claim can be told from a true one.
#pragma once

#include <filesystem>
#include <vector>

#include "verify/check.hpp"

namespace certopt::test {

struct Specimen {
  Model model;
  std::vector<Rational> point;  // feasible, or empty if no point is
  double least;                 // these two enclose the optimum
  double most;

  // Whether the verdict says something that is known to be false.
  [[nodiscard]] bool refutes(const verify::Verdict& verdict) const;
};

// First some with optima known in closed form, then random ones around a planted point.
Specimen specimen(unsigned number);

// Has the solver write a short certificate. The number also chooses the goal and the options.
void certify(const Specimen& specimen, unsigned number, const std::filesystem::path& certificate);

}  // namespace certopt::test
