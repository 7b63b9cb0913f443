// Numeric and logical expressions. A condition that the data decide selects its branch now; one
// that depends on variables becomes an indicator.
#include "formats/ampl/evaluator.hpp"

#include "model/exact.hpp"

namespace certopt::ampl {

using Kind = Syntax::Kind;

Value Evaluator::evaluate(const Syntax& node) try {
  const Effort::Level level(effort_, node.token);
  Value value = dispatch(node);
  if (const auto* number = std::get_if<Rational>(&value)) effort_.spend(node.token, *number);
  if (const auto* text = std::get_if<std::string>(&value)) effort_.spend(node.token, text->size());
  return value;
} catch (const LimitError& error) {
  node.token.fail(error.what());
}

bool Evaluator::holds(const Syntax& condition) {
  const Value value = evaluate(condition);
  if (const auto known = Arithmetic::decided(value)) return *known;
  return math_.rational(value, condition.token, "this condition") != 0;
}

Value Evaluator::dispatch(const Syntax& node) {
  switch (node.kind) {
    case Kind::number:
      return node.token.number();
    case Kind::string:
      return node.token.unquoted();
    case Kind::name:  // the resolver leaves only these two
      return node.token.is("pi") ? Value(Node{builder_.pi()}) : Value(Infinite{1});
    case Kind::dummy:
      return atoms_.value(frame_[node.slot]);
    case Kind::reference:
      return element(*node.symbol, tuple(node.children), node.token);
    case Kind::call:
      return call(node);
    case Kind::unary:
      return unary(node);
    case Kind::chain:
      return chain(node);
    case Kind::conditional:
      return conditional(node);
    case Kind::iterated:
      return iterated(node);
    case Kind::indexing:
    case Kind::literal_set:
      return braces(node);
    case Kind::piecewise:
      return piecewise(node);
    case Kind::tuple:
      node.token.fail("expected one value, found a list; is there a decimal comma?");
    default:
      node.token.fail_expecting("a number or a finite set");
  }
}

Value Evaluator::unary(const Syntax& node) {
  const Value operand = evaluate(node.children[0]);
  if (node.token.is("-")) return math_.apply(Op::neg, operand, node.token);
  if (const auto known = Arithmetic::decided(operand)) return truth(!*known);
  return math_.value(math_.logic().negation(math_.expr(operand, node.token)));
}

Value Evaluator::chain(const Syntax& node) {
  if (node.is_chain_of("+ - less")) return additive(node);
  if (node.children.size() > 2 &&
      (node.is_chain_of(comparisons) || node.is_chain_of(".. in within"))) {
    node.children[2].token.refuse("'{}' cannot be chained here");
  }
  if (node.is_chain_of("..")) return range(node);
  if (node.is_chain_of("in within")) return membership(node);
  if (node.is_chain_of("union inter diff symdiff cross")) {
    SharedSet result = set(node.children[0]);
    for (const Syntax& link : node.rest())
      result = combined(*result, link.token, *set(link.children[0]));
    return result;
  }
  Value result = evaluate(node.children[0]);
  for (const Syntax& link : node.rest()) {
    const Syntax& right = link.children[0];
    if (link.token.among("and && or ||")) {
      result = connect(link.token, result, right);
    } else if (const auto relation = relation_named(link.token.text)) {
      result = math_.compare(result, *relation, evaluate(right), link.token);
    } else {
      result = math_.multiply(result, link.token, evaluate(right));
    }
  }
  return result;
}

Value Evaluator::additive(const Syntax& node) {
  std::vector<Value> parts;
  parts.reserve(node.children.size());
  parts.push_back(evaluate(node.children[0]));
  for (const Syntax& link : node.rest()) {
    const Token& op = link.token;
    Value term = evaluate(link.children[0]);
    parts.push_back(op.is("+") ? std::move(term) : math_.apply(Op::neg, term, op));
    if (op.is("less")) parts = {math_.apply(Op::max, math_.sum(parts, op), Rational(0), op)};
  }
  return math_.sum(parts, node.token);
}

// "and" and "or", which look at the right operand only if it can matter.
Value Evaluator::connect(const Token& op, const Value& left, const Syntax& right) {
  const bool any = op.among("or || exists");
  const auto first = Arithmetic::decided(left);
  if (first == any) return truth(any);
  const Value other = evaluate(right);
  const auto second = Arithmetic::decided(other);
  if (first && second) return truth(*second);
  const Expr b = math_.expr(other, op);
  Logic& logic = math_.logic();
  if (first) return math_.value(logic.indicator(b));
  const Expr a = math_.expr(left, op);
  return math_.value(any ? logic.either(a, b) : logic.both(a, b));
}

Value Evaluator::conditional(const Syntax& node) {
  const auto branch = [&](std::size_t i) {
    return i < node.children.size() ? evaluate(node.children[i]) : Rational(0);
  };
  const Value condition = evaluate(node.children[0]);
  if (const auto known = Arithmetic::decided(condition)) return branch(*known ? 1 : 2);
  const Expr test = math_.expr(condition, node.token);
  const Expr if_true = math_.expr(branch(1), node.token);
  return math_.value(math_.logic().select(test, if_true, math_.expr(branch(2), node.token)));
}

std::vector<Value> Evaluator::terms(const Syntax& iterated) {
  std::vector<Value> values;
  for_each(iterated.children[0], [&](const Tuple&) {
    effort_.spend(iterated.token, Effort::operation);
    values.push_back(evaluate(iterated.children[1]));
  });
  return values;
}

Value Evaluator::iterated(const Syntax& node) {
  const Token& op = node.token;
  if (op.among("setof union inter")) return iterated_set(node);
  if (op.among("forall exists")) {
    Value result = truth(op.is("forall"));
    for_each(node.children[0],
             [&](const Tuple&) { result = connect(op, result, node.children[1]); });
    return result;
  }
  const std::vector<Value> values = terms(node);
  if (op.is("sum")) return math_.sum(values, op);
  if (values.empty()) return op.is("prod") ? Value(Rational(1)) : Infinite{op.is("min") ? 1 : -1};
  const Op fold = op.is("prod") ? Op::mul : op.is("min") ? Op::min : Op::max;
  Value result = values[0];
  for (const Value& next : std::span(values).subspan(1))
    result = math_.apply(fold, result, next, op);
  return result;
}

std::vector<Expr> Evaluator::piecewise_list(const Syntax& items) {
  std::vector<Expr> list;
  for (const Syntax& item : items.children) {
    for (const Value& value : terms(item)) list.push_back(math_.expr(value, item.token));
  }
  return list;
}

Value Evaluator::piecewise(const Syntax& node) {
  const std::vector<Expr> breakpoints = piecewise_list(node.children[0]);
  const std::vector<Expr> slopes = piecewise_list(node.children[1]);
  const std::vector<Syntax>& arguments = node.children[2].children;
  if (slopes.size() != breakpoints.size() + 1)
    node.token.fail("there must be one more slope than breakpoints");
  if (!builder_.is_increasing(breakpoints))
    node.token.fail("breakpoints must be rational and in increasing order");
  if (arguments.size() > 2) arguments[2].token.fail_expecting("')'");
  const Expr x = math_.expr(evaluate(arguments[0]), node.token);
  const Value zero = arguments.size() == 2 ? evaluate(arguments[1]) : Rational(0);
  return math_.value(
      builder_.piecewise_linear(breakpoints, slopes, x, math_.expr(zero, node.token)));
}

Value Evaluator::call(const Syntax& node) {
  const Token& name = node.token;
  if (const auto op = function_named(name.text))
    return math_.apply(*op, evaluate(node.children[0]), name);
  if (name.among("round trunc")) return rounding(node);
  if (!name.among("min max atan2")) return set_function(node);
  const Op op = name.is("min") ? Op::min : name.is("max") ? Op::max : Op::atan2;
  Value result = evaluate(node.children[0]);
  for (const Syntax& next : node.rest()) result = math_.apply(op, result, evaluate(next), name);
  return result;
}

// To a number of decimal places. Ties are refused, since AMPL leaves their direction open.
Value Evaluator::rounding(const Syntax& node) {
  const Token& name = node.token;
  const Value places = node.children.size() == 2 ? evaluate(node.children[1]) : Rational(0);
  if (!is_integer(math_.rational(places, name, "the number of places"))) {
    name.fail("the number of places must be an integer");
  }
  const Value scale = math_.apply(Op::pow, Rational(10), places, name);
  const Value scaled = math_.apply(Op::mul, evaluate(node.children[0]), scale, name);
  if (name.is("trunc")) return math_.apply(Op::div, math_.truncated(scaled, name), scale, name);
  const Rational shifted = math_.rational(scaled, name, "'round'") + Rational(1, 2);
  if (is_integer(shifted)) name.fail("'round' of a tie is ambiguous; use floor or ceil");
  return math_.apply(Op::div, math_.apply(Op::floor, shifted, name), scale, name);
}

}  // namespace certopt::ampl
