// The values of sets, parameters and variables. As in AMPL, each is computed when first needed and
// again after a command changes something that it depends on.
#include <fmt/core.h>

#include <utility>

#include "formats/ampl/evaluator.hpp"
#include "model/exact.hpp"

namespace certopt::ampl {
namespace {

// Puts another statement's dummies in force while it lives.
class FrameSwitch {
 public:
  FrameSwitch(Tuple& frame, Tuple other)
      : frame_(frame), saved_(std::exchange(frame, std::move(other))) {}
  ~FrameSwitch() { frame_ = std::move(saved_); }
  FrameSwitch(const FrameSwitch&) = delete;
  FrameSwitch& operator=(const FrameSwitch&) = delete;

 private:
  Tuple& frame_;
  Tuple saved_;
};

// Why the value is not of the symbol's type; empty if it is.
std::string_view type_fault(const Symbol& symbol, const Value& value) {
  const auto* set = std::get_if<SharedSet>(&value);
  if (symbol.kind == Symbol::Kind::set) {
    if (set == nullptr) return "must be a set";
    const std::vector<Tuple>& members = (*set)->members();
    return members.empty() || members[0].size() == symbol.dimension
               ? ""
               : "has members of another dimension than declared";
  }
  if (set != nullptr || (std::holds_alternative<std::string>(value) && !symbol.symbolic))
    return "must be a number";
  const auto* number = std::get_if<Rational>(&value);
  if (symbol.binary && (number == nullptr || (sgn(*number) != 0 && *number != 1)))
    return "must be 0 or 1";
  return symbol.integer && number != nullptr && !is_integer(*number) ? "must be an integer" : "";
}

}  // namespace

const Symbol::Domain& Evaluator::domain(Symbol& symbol) {
  if (symbol.domain) return *symbol.domain;
  const FrameSwitch outside(frame_, {});
  Symbol::Domain made;
  for_each(symbol.indexing, [&](const Tuple& key) {
    insert(made.keys, key, symbol.name);
    effort_.spend(symbol.name, Effort::operation + 2 * frame_.size());
    made.frames.resize(made.keys.members().size(), frame_);
  });
  return symbol.domain.emplace(std::move(made));
}

void Evaluator::for_each(Symbol& symbol, const Visitor& visit) {
  const Symbol::Domain& all = domain(symbol);
  for (std::size_t i = 0; i < all.frames.size(); ++i) {
    const FrameSwitch inside(frame_, all.frames[i]);
    visit(all.keys.members()[i]);
  }
}

const Tuple& Evaluator::frame_at(Symbol& symbol, const Tuple& key, const Token& place) {
  const Symbol::Domain& all = domain(symbol);
  const auto position = all.keys.position(key);
  if (!position) {
    place.fail(fmt::format("{} does not exist: the subscript is outside the declared set",
                           atoms_.subscripted(symbol.name.text, key)));
  }
  return all.frames[*position];
}

std::optional<Value> Evaluator::stated_value(Symbol& symbol, const Tuple& key) {
  if (symbol.definition) return evaluate(*symbol.definition);
  const auto given = symbol.given.find(key);
  if (given != symbol.given.end()) return given->second.value;
  if (symbol.data_default) return symbol.data_default;
  if (symbol.fallback) return evaluate(*symbol.fallback);
  return std::nullopt;
}

std::optional<Value> Evaluator::start(Symbol& symbol, const Tuple& key, const Token& place) {
  const FrameSwitch inside(frame_, frame_at(symbol, key, place));
  return stated_value(symbol, key);
}

Value Evaluator::element(Symbol& symbol, const Tuple& key, const Token& place) {
  auto known = symbol.computed.find(key);
  if (known != symbol.computed.end()) return known->second;
  // Taking the earlier elements first keeps a recursion such as f[i] = f[i-1] + 1 shallow.
  if (symbol.recursive && symbol.definition && !std::exchange(symbol.filling, true)) {
    frame_at(symbol, key, place);
    const Set& keys = domain(symbol).keys;
    for (std::size_t i = symbol.computed.size(); i < *keys.position(key); ++i) {
      element(symbol, keys.members()[i], place);
    }
    element(symbol, key, place);
    symbol.filling = false;
    return symbol.computed.at(key);
  }
  Value value = compute(symbol, key, place);
  symbol.computed.emplace(key, value);
  return value;
}

Value Evaluator::compute(Symbol& symbol, const Tuple& key, const Token& place) {
  const Effort::Level level(effort_, place, Effort::item);
  const FrameSwitch inside(frame_, frame_at(symbol, key, place));
  std::optional<Value> value = stated_value(symbol, key);
  if (symbol.kind == Symbol::Kind::variable) {
    if (symbol.definition) return std::move(*value);
    return Rounded{value ? math_.approximation(*value, place) : 0.0};
  }
  if (!value) {
    place.fail(fmt::format("no value for {}; give it in a data section or a data file",
                           atoms_.subscripted(symbol.name.text, key)));
  }
  validate(symbol, key, *value);
  return std::move(*value);
}

void Evaluator::validate(const Symbol& symbol, const Tuple& key, const Value& value) {
  const auto reject = [&](std::string_view fault) {
    const auto given = symbol.given.find(key);
    const Token& place = given != symbol.given.end() ? given->second.place : symbol.name;
    place.fail(fmt::format("{} {}", atoms_.subscripted(symbol.name.text, key), fault));
  };
  const std::string_view fault = type_fault(symbol, value);
  if (!fault.empty()) reject(fault);
  for (const Syntax& restriction : symbol.restrictions) {
    if (obeys(value, restriction)) continue;
    reject(fmt::format("violates the '{}' in its declaration", restriction.token.text));
  }
}

// Restrictions only guard against slips in the data, so irrational values are compared rounded.
bool Evaluator::obeys(const Value& value, const Syntax& restriction) {
  const Token& op = restriction.token;
  const auto compares = [&](Relation relation, const Syntax& side) {
    const Value bound = evaluate(side);
    const bool exact = !std::holds_alternative<Node>(value) && !std::holds_alternative<Node>(bound);
    const Value left = exact ? value : Rounded{math_.approximation(value, op)};
    return Arithmetic::decided(math_.compare(left, relation, bound, op)) == true;
  };
  const Syntax& operand = restriction.children[0];
  if (const auto relation = relation_named(op.text)) return compares(*relation, operand);
  if (operand.kind == Syntax::Kind::interval) {
    return compares(Relation::greater_equal, operand.children[0]) &&
           compares(Relation::less_equal, operand.children[1]);
  }
  if (std::holds_alternative<SharedSet>(value)) return is_within(value, {}, restriction);
  return is_within(value, Tuple(1, atom(value, op)), restriction);
}

// Whatever is computed from a symbol first computes that symbol's domain, so the search can stop
// at symbols without one.
void Evaluator::forget(Symbol& changed) {
  changed.computed.clear();
  std::vector<Symbol*> pending;
  const auto add_dependents = [&](const Symbol& symbol) {
    effort_.spend(symbol.name, symbol.dependents.size());
    pending.insert(pending.end(), symbol.dependents.begin(), symbol.dependents.end());
  };
  add_dependents(changed);
  while (!pending.empty()) {
    Symbol& symbol = *pending.back();
    pending.pop_back();
    if (!symbol.domain) continue;
    symbol.domain.reset();
    symbol.computed.clear();
    add_dependents(symbol);
  }
}

}  // namespace certopt::ampl
