// The prover is asked with ever coarser ideas of which constraints are active, and the closest
// success is kept. Where it fails each time, the point is first projected onto the constraints.
#include "judge/nearby.hpp"

#include <algorithm>

#include "incumbent/incumbent.hpp"
#include "interval/rational.hpp"
#include "lift/exact_form.hpp"

namespace certopt::judge {
namespace {

Nearby describe(const Model& model, const Witness& witness, std::span<const Rational> origin) {
  Rational distance;
  const auto reach = [&](std::size_t j, const Rational& x) {
    distance = std::max<Rational>(distance, abs(x - origin[j]));
  };
  for (std::size_t j = 0; j < origin.size(); ++j) reach(j, witness.point[j]);
  for (const Witness::Unknown& unknown : witness.unknowns) {
    reach(unknown.variable, unknown.range.lo());
    reach(unknown.variable, unknown.range.hi());
  }
  return {witness.point, witness.unknowns.empty(), enclose(distance).hi(),
          model.sense == Sense::minimize ? witness.upper : -witness.upper};
}

}  // namespace

std::optional<Nearby> prove_nearby(const Model& model, std::span<const Rational> point) {
  std::vector<double> rounded(point.size());
  std::transform(point.begin(), point.end(), rounded.begin(),
                 [](const Rational& x) { return nearest(x); });
  const ExactForm exact(model);
  const Lifted lifted(exact);
  const RoundUpward rounding;
  Work work;
  Incumbent incumbent(model, lifted, 0, work);

  std::optional<Nearby> closest;
  const auto consider = [&](const std::optional<Witness>& witness) {
    if (!witness) return;
    Nearby found = describe(model, *witness, point);
    if (!closest || found.distance < closest->distance) closest = std::move(found);
  };
  for (const double tolerance : {1e-14, 1e-11, 1e-8, 1e-6, 1e-4})
    consider(incumbent.prover().prove_near(rounded, tolerance));
  if (!closest && incumbent.try_repair(rounded)) consider(incumbent.best().witness());
  return closest;
}

}  // namespace certopt::judge
