// The choice of a split. With a relaxation's solution at hand, the rule `violation` takes a
// fractional integer by its pseudocosts (Achterberg, Koch and Martin, "Branching rules revisited"),
// or else the variable most to blame for the definitions that the solution violates. Without one,
// it takes the largest smear (Kearfott and Novoa, "INTBIS"), relative and summed over the
// functions.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "lift/slopes.hpp"
#include "relax/relaxation.hpp"
#include "search/experience.hpp"
#include "search/node.hpp"
#include "search/options.hpp"

namespace certopt {

struct Split {
  Index variable;
  double value;    // an integer variable gets the parts up to it and from the next integer on
  Side preferred;  // the bound of the child to visit first
  std::array<double, 2> distances{};  // for Node::distance, by the side of the child's new bound
};

class Branching {
 public:
  Branching(const Lifted& lifted, const Strategy& strategy, Experience& experience, Work& work);

  void set_root(Box box);
  // Nothing if no variable can be split in double precision. `relaxation` is null without a
  // solution. With the part `incumbent-branching`, a range that holds the incumbent is split there.
  std::optional<Split> choose(Box box, const Relaxation* relaxation,
                              const std::optional<Witness>& incumbent);
  // Tells what the relaxation value of a node became.
  void learn(const Node& node, double value);

 private:
  [[nodiscard]] double pseudocost(Index j, Side side) const;
  [[nodiscard]] std::optional<Split> at_pole(Box box) const;
  [[nodiscard]] std::optional<Split> fractional_integer(Box box,
                                                        std::span<const double> point) const;
  void score_violations(Box box, const Relaxation& relaxation);
  void blame_operands(Index k, double blame, Box box);
  void score_smears(Box box);
  void score_widths(Box box);
  [[nodiscard]] std::optional<Split> best_scored(Box box, const Relaxation* relaxation) const;
  [[nodiscard]] double relative_width(Index k, Box box) const;

  const Lifted& lifted_;
  BranchingRule rule_;
  bool at_incumbent_;
  const Witness* incumbent_ = nullptr;  // during a choice, if it matters
  Experience& experience_;
  Work& work_;
  Slopes slopes_;
  std::vector<double> centre_;
  std::vector<double> root_widths_;
  std::vector<double> scores_;
};

}  // namespace certopt
