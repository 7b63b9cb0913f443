// From the model's expressions to lifted variables. The checker repeats this translation on its
// own, so each case follows the table under "Linking" in docs/certificate-format.md.
#include <algorithm>
#include <functional>
#include <unordered_map>
#include <utility>

#include "lift/exact_form.hpp"
#include "model/exact.hpp"

namespace certopt {

class Linker {
 public:
  Linker(const Model& model, ExactForm& form) : model_(model), graph_(model.graph), form_(form) {}

  void run() try {
    for (const Variable& variable : model_.variables) {
      const Index j = form_.intern({Kind::variable, form_.size(), 0, {}});
      form_.ranges_[j] = variable.range;
      form_.integer_.push_back(variable.integer);
    }
    const std::vector<bool> used = reachable(model_);
    for (Expr e = 0; e < graph_.size(); ++e) {
      if (used[e] && !is_affine(e)) nonlinear_.emplace(e, lift(e));
    }
    for (const Constraint& constraint : model_.constraints) restrict(constraint);
    Affine objective;
    objective.add(affine(model_.objective), model_.sense == Sense::minimize ? 1 : -1);
    form_.objective_ = form_.variable_for(objective);
    form_.linked_ = form_.size();
  } catch (const LimitError& error) {
    throw LimitError(owner_of(in_hand_) + " cannot be lifted: " + error.what());
  }

 private:
  struct Factor {
    Rational coefficient;
    Index variable;
  };

  // Larger powers of a coefficient would be long numbers.
  static constexpr int kLargestFactoredPower = 64;

  // A shared sum is multiplied out wherever it is used, which can take the square of its size.
  // Without sharing, an operand or a constraint takes at most two steps.
  static std::size_t allowed_steps(const Model& model) {
    std::size_t uses = model.constraints.size();
    for (Expr e = 0; e < model.graph.size(); ++e) uses += model.graph.operands(e).size();
    return (1 << 20) + 2 * uses;
  }

  // A constraint that contains e, or else the objective.
  [[nodiscard]] std::string owner_of(Expr e) const {
    std::vector<bool> contains(graph_.size());
    for (Expr user = e; user < graph_.size(); ++user) {
      const auto operands = graph_.operands(user);
      contains[user] = user == e || std::any_of(operands.begin(), operands.end(),
                                                [&](Expr operand) { return contains[operand]; });
    }
    for (const Constraint& constraint : model_.constraints)
      if (contains[constraint.body]) return "constraint " + constraint.name;
    return "the objective";
  }

  // For each coefficient that is computed.
  void spend(const Rational& coefficient) {
    const std::size_t bits = bit_length(coefficient);
    check_length(bits);
    steps_ += 1 + bits / 512;
    if (steps_ > most_steps_)
      throw LimitError("multiplying out its shared sums takes more than 2^20 steps");
  }

  [[nodiscard]] bool is_constant(Expr e) const { return graph_.op(e) == Op::constant; }

  [[nodiscard]] bool is_affine(Expr e) const {
    const auto operands = graph_.operands(e);
    switch (graph_.op(e)) {
      case Op::constant:
      case Op::variable:
      case Op::sum:
      case Op::neg:
        return true;
      case Op::mul:
        return is_constant(operands[0]) || is_constant(operands[1]);
      case Op::div:
        return is_constant(operands[1]) && graph_.value(operands[1]) != 0;
      default:
        return false;
    }
  }

  // Pushes weights from `root` down to the first nonlinear nodes. Taking users before their
  // operands visits each node once, however deep or shared the sums are.
  Affine affine(Expr root) {
    in_hand_ = root;
    if (graph_.op(root) == Op::variable) return Affine::of(graph_.index(root));
    Affine result;
    std::map<Expr, Rational, std::greater<>> weights{{root, 1}};
    while (!weights.empty()) {
      const auto node = weights.extract(weights.begin());
      const Expr e = node.key();
      const Rational& weight = node.mapped();
      const auto operands = graph_.operands(e);
      const Op op = graph_.op(e);
      spend(weight);
      if (!is_affine(e)) {
        const Affine& inner = nonlinear_.at(e);
        for (const auto& [variable, coefficient] : inner.terms) spend(coefficient);
        result.add(inner, weight);
      } else if (op == Op::constant) {
        result.constant += weight * graph_.value(e);
        spend(result.constant);
      } else if (op == Op::variable) {
        result.add(graph_.index(e), weight);
      } else if (op == Op::sum) {
        for (const Expr operand : operands) weights[operand] += weight;
      } else if (op == Op::neg) {
        weights[operands[0]] -= weight;
      } else if (op == Op::div) {
        weights[operands[0]] += weight / graph_.value(operands[1]);
      } else {
        const std::size_t constant = is_constant(operands[0]) ? 0 : 1;
        weights[operands[1 - constant]] += weight * graph_.value(operands[constant]);
      }
    }
    return result;
  }

  Index variable(Expr e) { return form_.variable_for(affine(e)); }

  Factor factor(const Affine& form) {
    if (form.constant == 0 && form.terms.size() == 1)
      return {form.terms.begin()->second, form.terms.begin()->first};
    return {1, form_.variable_for(form)};
  }

  Affine lift(Expr e) {
    const Op op = graph_.op(e);
    const auto operands = graph_.operands(e);
    if (op == Op::pi) return Affine::of(form_.intern({Kind::pi, 0, 0, {}}));
    if (op == Op::mul) return product(operands[0], operands[1]);
    if (op == Op::div) return quotient(operands[0], operands[1]);
    if (op == Op::pow && is_constant(operands[1]))
      return power(operands[0], graph_.value(operands[1]));
    const Index u = variable(operands[0]);
    if (operands.size() == 1) return Affine::of(form_.unary(kind_of(op), u));
    const Index v = variable(operands[1]);
    if (op == Op::pow && is_constant(operands[0]) && graph_.value(operands[0]) > 0) {
      const Index log = form_.unary(Kind::log, u);
      const Index exponent = form_.binary(Kind::mul, std::min(log, v), std::max(log, v));
      return Affine::of(form_.unary(Kind::exp, exponent));
    }
    return Affine::of(form_.binary(kind_of(op), u, v));
  }

  Affine product(Expr x, Expr y) {
    const auto [a, u] = factor(affine(x));
    const auto [b, v] = factor(affine(y));
    const ExactDefinition& later = form_[std::max(u, v)];
    const bool entropy = later.kind == Kind::log && later.u == std::min(u, v);
    return Affine::of(entropy ? form_.unary(Kind::xlogx, later.u) : form_.product(u, v), a * b);
  }

  Affine quotient(Expr x, Expr y) {
    const auto [b, v] = factor(affine(y));
    if (is_constant(x)) return Affine::of(form_.unary(Kind::pown, v, -1), graph_.value(x) / b);
    const auto [a, u] = factor(affine(x));
    return Affine::of(form_.binary(Kind::div, u, v), a / b);
  }

  Affine power(Expr x, const Rational& p) {
    if (p == 0) return {1, {}};
    if (p == 1) return affine(x);
    if (p.get_den() != 1) return Affine::of(form_.unary(Kind::powr, variable(x), p));
    if (abs(p) > kLargestFactoredPower) return Affine::of(form_.unary(Kind::pown, variable(x), p));
    const auto [a, u] = factor(affine(x));
    return Affine::of(form_.unary(Kind::pown, u, p), *exact_value(Op::pow, a, p));
  }

  void restrict(const Constraint& constraint) {
    Affine body = affine(constraint.body);
    const Rational shift = std::exchange(body.constant, 0);
    const auto [a, u] = factor(body);
    Range given = constraint.range;
    if (given.lower) *given.lower = (*given.lower - shift) / a;
    if (given.upper) *given.upper = (*given.upper - shift) / a;
    if (a < 0) std::swap(given.lower, given.upper);
    Range& range = form_.ranges_[u];
    if (given.lower && (!range.lower || *given.lower > *range.lower)) range.lower = given.lower;
    if (given.upper && (!range.upper || *given.upper < *range.upper)) range.upper = given.upper;
    form_.constrained_.push_back(u);
  }

  const Model& model_;
  const Graph& graph_;
  ExactForm& form_;
  std::unordered_map<Expr, Affine> nonlinear_;
  Expr in_hand_ = 0;
  std::size_t steps_ = 0;
  std::size_t most_steps_ = allowed_steps(model_);
};

ExactForm::ExactForm(const Model& model) { Linker(model, *this).run(); }

}  // namespace certopt
