#include "proof/witness.hpp"

namespace certopt {

void write_witness(ByteWriter& out, const Witness& witness) {
  out.real(witness.upper);
  for (const Rational& value : witness.point) out.rational(value);
  out.uint(witness.unknowns.size());
  for (const Witness::Unknown& unknown : witness.unknowns) {
    out.uint(unknown.variable);
    out.real(unknown.range.lo());
    out.real(unknown.range.hi());
  }
  out.uint(witness.equations.size());
  for (const Witness::Equation& equation : witness.equations) {
    out.uint(equation.constraint);
    out.rational(equation.value);
  }
  for (const double entry : witness.preconditioner) out.real(entry);
  out.uint(witness.implied.size());
  for (const Witness::Implied& implied : witness.implied) {
    out.uint(implied.constraint);
    out.uint(implied.factors.size());
    for (const auto& [equation, factor] : implied.factors) {
      out.uint(equation);
      out.rational(factor);
    }
  }
}

Interval read_interval(ByteReader& in) {
  const double lo = in.real();
  const double hi = in.real();
  if (lo > hi || lo == inf || hi == -inf) throw DamagedBytes("a range is empty");
  return {lo, hi};
}

std::vector<Rational> read_point(ByteReader& in, const Model& model) {
  std::vector<Rational> point(model.variables.size());
  for (Rational& value : point) value = in.rational();
  return point;
}

Witness read_witness(ByteReader& in, const Model& model) {
  Witness witness;
  witness.upper = in.real();
  witness.point = read_point(in, model);
  for (std::size_t left = in.count(); left > 0; --left)
    witness.unknowns.push_back({in.below(model.variables.size()), read_interval(in)});
  const std::size_t k = witness.unknowns.size();
  if (in.uint() != k) throw DamagedBytes("a witness is not square");
  for (std::size_t i = 0; i < k; ++i)
    witness.equations.push_back({in.below(model.constraints.size()), in.rational()});
  for (std::size_t i = 0; i < k * k; ++i) witness.preconditioner.push_back(in.real());
  for (std::size_t left = in.count(); left > 0; --left) {
    Witness::Implied implied{in.below(model.constraints.size()), {}};
    for (std::size_t factors = in.count(); factors > 0; --factors) {
      const Index equation = in.below(k);
      implied.factors[equation] = in.rational();
    }
    witness.implied.push_back(std::move(implied));
  }
  return witness;
}

}  // namespace certopt
