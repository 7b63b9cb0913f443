#include "judge/judge.hpp"

#include <cmath>
#include <utility>

namespace certopt::judge {
namespace {

std::optional<Rational> if_finite(double bound) {
  return std::isfinite(bound) ? std::optional<Rational>(bound) : std::nullopt;
}

// After a search only its bounds count, so that its certificate proves every verdict.
Knowledge gather(Sense sense, const Judgement& judgement) {
  Knowledge known{sense, false, {}};
  const bool minimize = sense == Sense::minimize;
  std::optional<Rational>& attained = minimize ? known.optimum.upper : known.optimum.lower;
  if (const auto& search = judgement.search) {
    known.infeasible = search->status == Status::infeasible;
    known.optimum = {if_finite(search->lower), if_finite(search->upper)};
  } else if (judgement.nearby) {
    attained = if_finite(judgement.nearby->objective);
  } else if (const auto& point = judgement.point;
             point && point->feasibility == Feasibility::feasible && point->objective) {
    attained = minimize ? point->objective->upper : point->objective->lower;
  }
  return known;
}

bool is_accepted(const std::optional<Ruling>& ruling) {
  return !ruling || ruling == Ruling::confirmed || ruling == Ruling::within_gap;
}

bool is_point_accepted(const Judgement& judgement) {
  if (!judgement.point) return true;
  if (judgement.search) return judgement.optimality == Optimality::optimal;
  return judgement.point->feasibility <= Feasibility::near_feasible;
}

void rule(Sense sense, const Claims& claims, const Options& options, Judgement& judgement) {
  const Knowledge known = gather(sense, judgement);
  if (judgement.point && judgement.search)
    judgement.optimality = rule_on_point(*judgement.point, known, options);
  if (claims.bound) judgement.bound = rule_on_bound(*claims.bound, known, options);
  if (claims.infeasible) judgement.infeasible = rule_on_infeasibility(known);
  judgement.confirmed = is_point_accepted(judgement) && is_accepted(judgement.bound) &&
                        is_accepted(judgement.infeasible);
}

bool needs_tighter_bounds(const Judgement& judgement) {
  const auto& point = judgement.point;
  const bool point_open = point && point->objective &&
                          point->feasibility <= Feasibility::near_feasible &&
                          judgement.optimality == Optimality::unknown;
  return judgement.search->status == Status::optimal &&
         (point_open || judgement.bound == Ruling::undecided);
}

// Half the gap decides all but the values that are about one gap from the optimum. For those the
// search is repeated with smaller gaps, within what is left of the limits.
void search_and_rule(const Model& model, const Claims& claims, const Options& options,
                     Context& context, Judgement& judgement) {
  std::uint64_t nodes = 0;
  std::uint64_t ticks = 0;
  double seconds = 0;
  for (const double divisor : {2.0, 1e2, 1e4}) {
    Options round = options;
    round.abs_gap /= divisor;
    round.rel_gap /= divisor;
    round.node_limit -= nodes;
    round.time_limit -= seconds;
    Result& search = judgement.search.emplace(solve(model, round, context));
    nodes = search.nodes += nodes;
    ticks = search.ticks += ticks;
    seconds = search.seconds += seconds;
    rule(model.sense, claims, options, judgement);
    if (!needs_tighter_bounds(judgement) || nodes >= options.node_limit ||
        seconds >= options.time_limit)
      return;
    context.start = search.point;
  }
}

}  // namespace

Judgement judge(const Model& model, const Claims& claims, const Settings& settings,
                Context context) {
  const Options& options = settings.options;
  Judgement judgement;
  if (claims.point) {
    const Model loose = loosened(model, options.relax);
    judgement.point = examine_point(loose, *claims.point, settings.tolerance);
    if (judgement.point->feasibility == Feasibility::near_feasible)
      judgement.nearby = prove_nearby(loose, *claims.point);
    context.start = judgement.nearby ? judgement.nearby->point : *claims.point;
  }
  if (settings.skip_search) {
    rule(model.sense, claims, options, judgement);
  } else {
    search_and_rule(model, claims, options, context, judgement);
  }
  return judgement;
}

}  // namespace certopt::judge
