// The nodes that a refutation has left open so far.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "verify/box.hpp"
#include "verify/check.hpp"

namespace certopt::verify {

// Two children share their parent's box.
struct OpenNode {
  std::shared_ptr<const std::vector<Bounds>> box;
  Bound branch{0, Side::lower, -infinity};
};

// Every feasible point with f < L lies in the box of an open node, or of one that is being checked.
class OpenNodes {
 public:
  OpenNodes(const Lifted& lifted, double limit);

  [[nodiscard]] const Box& root() const { return root_; }

  // These two are safe for any number of threads. `open` throws Invalid if the id is open already,
  // even without a node to put there.
  std::optional<OpenNode> take(std::uint64_t id);
  void open(std::uint64_t id, std::optional<OpenNode> node);

  // Requires each open node to lie in one of the regions. Returns the least bound of their
  // objective variables.
  [[nodiscard]] double require_in(const std::vector<Ranges>& regions) const;

  // Neither changes after the first branch.
  bool has_branched = false;
  // Whether the invariant is only about the global minimizers among those points.
  bool about_minimizers = false;

 private:
  Box root_;
  Index objective_;
  std::mutex mutex_;
  std::unordered_map<std::uint64_t, OpenNode> nodes_;
};

}  // namespace certopt::verify
