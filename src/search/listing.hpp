// The boxes that a search for all solutions, or for all minimizers, leaves open: around isolated
// solutions, and merged from the small boxes that it cannot refute.
#pragma once

#include <vector>

#include "search/goal.hpp"
#include "search/primal_search.hpp"

namespace certopt {

class Listing {
 public:
  Listing(const Model& model, const Lifted& lifted, const Options& options, Goal goal,
          PrimalSearch& primal, Work& work);

  // Whether the box needs no more splitting. If so, it is now covered by the list.
  bool settles(Box box);
  // Covers a box that is left when the search ends, or cannot be split.
  void add(Box box);

  // The regions of the solutions, then the merged boxes that the cutoff leaves.
  [[nodiscard]] std::vector<Region> regions(double cutoff) const;

 private:
  [[nodiscard]] bool is_covered(Box box) const;
  void look_for_solution(Box box);

  const Model& model_;
  const Lifted& lifted_;
  const Options& options_;
  Goal goal_;
  PrimalSearch& primal_;
  Work& work_;
  Projection projection_;
  double precision_;
  std::vector<double> point_;
  std::vector<Region> solutions_;
  std::vector<Interval> boxes_;  // end to end
  std::vector<double> bounds_;   // one for each of them
  Ticks spent_ = 0;              // on looking for solutions in vain
};

}  // namespace certopt
