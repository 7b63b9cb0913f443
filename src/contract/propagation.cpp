#include "contract/propagation.hpp"

#include "lift/operators.hpp"

namespace certopt {
namespace {

// Smaller gains on an operand are not worth another sweep, nor their place in the certificate.
constexpr double kLeastGain = 0.02;

Ticks cost(const Lifted& lifted, Index k) {
  const Kind kind = lifted[k].kind;
  if (kind == Kind::sum) return 15 + 4 * lifted.terms(k).size();
  return kind == Kind::mul || kind == Kind::div || kind == Kind::pown ? 25 : 80;
}

void narrow(Domain& domain, Index k, Index operand, Interval value) {
  if (value.is_empty()) {
    domain.narrow(k, {operand, Side::lower, inf});
    return;
  }
  const double share = domain.lifted()[operand].integer ? 0 : kLeastGain;
  for (const Side side : {Side::lower, Side::upper}) {
    const double bound = bound_of(value, side);
    if (!domain.refuted() && is_worthwhile(domain[operand], side, bound, share))
      domain.narrow(k, {operand, side, bound});
  }
}

}  // namespace

Propagation::Propagation(const Lifted& lifted, Work& work, Sweeps sweeps)
    : lifted_(lifted), work_(work), sweeps_(sweeps), tails_(lifted.size() + 1) {}

bool Propagation::run(Domain& domain, int rounds) {
  const auto sweep_forward = [&] {
    domain.to_evaluate().drain_upward([&](Index k) {
      evaluate(domain, k);
      return !domain.refuted();
    });
  };
  const auto sweep_backward = [&] {
    return domain.to_reverse().drain_downward([&](Index k) {
      reverse(domain, k);
      return !domain.refuted();
    });
  };
  for (int round = 0; !domain.refuted(); ++round) {
    sweep_forward();
    if (domain.refuted() || round == rounds || sweeps_ == Sweeps::forward || work_.must_stop() ||
        !sweep_backward())
      break;
  }
  return !domain.refuted();
}

void Propagation::evaluate(Domain& domain, Index k) {
  work_.add(cost(lifted_, k));
  const Interval value = image(lifted_, k, domain.box());
  domain.evaluate(k, value);
  if (domain.refuted()) return;
  // Bounds that hold the whole image say nothing about the operands, though a domain may.
  if (!(domain[k] == value) ||
      (lifted_[k].partial && regularity(lifted_, k, domain.box()) == Regularity::partial)) {
    domain.to_reverse().insert(k);
  } else {
    domain.to_reverse().erase(k);
  }
}

void Propagation::reverse(Domain& domain, Index k) {
  work_.add(2 * cost(lifted_, k));
  const Definition& definition = lifted_[k];
  if (definition.kind == Kind::sum) return reverse_sum(domain, k);
  if (definition.kind == Kind::pi) return;
  const auto [u, v] = preimage(definition, domain[k], domain[definition.u], domain[definition.v]);
  narrow(domain, k, definition.u, u);
  if (is_binary(definition.kind)) narrow(domain, k, definition.v, v);
}

void Propagation::reverse_sum(Domain& domain, Index k) {
  const auto terms = lifted_.terms(k);
  tails_[terms.size()] = 0.0;
  for (std::size_t i = terms.size(); i-- > 0;)
    tails_[i] = tails_[i + 1] + terms[i].coefficient * domain[terms[i].variable];
  // What the terms from the current one on have to add up to.
  Interval remainder = domain[k] - lifted_[k].parameter;
  for (std::size_t i = 0; i < terms.size() && !domain.refuted(); ++i) {
    const SumTerm& term = terms[i];
    const Interval allowed = remainder - tails_[i + 1];
    const Interval own = term.coefficient * domain[term.variable];
    if (!subset(own, allowed)) narrow(domain, k, term.variable, allowed / term.coefficient);
    remainder -= own;
  }
}

}  // namespace certopt
