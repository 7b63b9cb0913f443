// The only place where a bound changes, and where a box is found to be refuted.
#include "verify/box.hpp"

#include <cmath>

namespace certopt::verify {

Box::Box(const Lifted& lifted, double limit)
    : lifted_(lifted), limit_(limit), bounds_(lifted.size()) {
  for (Index j = 0; j < lifted.size(); ++j) {
    const Range& range = lifted.ranges[j];
    Interval values = Interval::entire();
    if (range.lower) values.shrink(Side::lower, {*range.lower, base_precision});
    if (range.upper) values.shrink(Side::upper, {*range.upper, base_precision});
    tighten(j, values);
  }
  const bool whole = lifted.integer[lifted.objective] && std::abs(limit) < 0x1p52;
  tighten({lifted.objective, Side::upper, whole ? std::ceil(limit) - 1 : limit});
}

void Box::tighten(const Bound& bound) {
  const Index j = bound.variable;
  Bounds& b = bounds_[j];
  if (bound.side == Side::lower ? bound.value <= b.lo : bound.value >= b.hi) return;
  if (!marks_.empty()) trail_.emplace_back(j, b);
  if (bound.side == Side::lower) {
    b.lo = lifted_.integer[j] ? std::ceil(bound.value) : bound.value;
  } else {
    b.hi = lifted_.integer[j] ? std::floor(bound.value) : bound.value;
  }
  if (b.lo > b.hi || b.lo == infinity || b.hi == -infinity) refute();
  if (j == lifted_.objective && b.lo >= limit_) refute();
}

void Box::tighten(Index j, const Interval& values) {
  if (values.empty()) return refute();
  for (const Side side : {Side::lower, Side::upper}) {
    tighten({j, side, values.end(side).to_double(side)});
  }
}

void Box::load(const std::vector<Bounds>& bounds) {
  bounds_ = bounds;
  trail_.clear();
  marks_.clear();
  refuted_ = false;
  ++era_;
}

void Box::restore() {
  for (; trail_.size() > marks_.back(); trail_.pop_back()) {
    bounds_[trail_.back().first] = trail_.back().second;
  }
  marks_.pop_back();
  refuted_ = false;
  ++era_;
}

}  // namespace certopt::verify
