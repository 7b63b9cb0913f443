// Set expressions and indexings. Every set is finite and is listed in full.
#include <fmt/core.h>

#include <algorithm>

#include "formats/ampl/evaluator.hpp"
#include "model/exact.hpp"

namespace certopt::ampl {
namespace {

using Kind = Syntax::Kind;

}  // namespace

Atom Evaluator::atom(const Value& value, const Token& place) {
  if (const auto* text = std::get_if<std::string>(&value)) return atoms_.intern(*text);
  return atoms_.intern(math_.rational(value, place, "a subscript or a member of a set"));
}

Tuple Evaluator::tuple(std::span<const Syntax> components) {
  Tuple result;
  for (const Syntax& part : components) {
    result += part.kind == Kind::dummy ? frame_[part.slot] : atom(evaluate(part), part.token);
  }
  return result;
}

Tuple Evaluator::member(const Syntax& node) {
  return node.kind == Kind::tuple ? tuple(node.children) : tuple({&node, 1});
}

SharedSet Evaluator::set(const Syntax& node) {
  Value value = evaluate(node);
  auto* result = std::get_if<SharedSet>(&value);
  if (result == nullptr) node.token.fail("expected a set");
  return std::move(*result);
}

void Evaluator::insert(Set& set, const Tuple& member, const Token& place) {
  effort_.spend(place, Effort::item / 2 + 4 * member.size());
  const std::vector<Tuple>& members = set.members();
  if (!members.empty() && members[0].size() != member.size()) {
    place.fail("the members of this set differ in their number of components");
  }
  set.insert(member);
}

void Evaluator::for_each(const Syntax& indexing, const Visitor& visit) {
  Tuple key;
  walk(indexing.children, key, visit);
}

// Extends `key` in every way that the remaining items of an indexing allow.
void Evaluator::walk(std::span<const Syntax> items, Tuple& key, const Visitor& visit) {
  if (items.empty()) return visit(key);
  const Syntax& item = items.front();
  const Effort::Level level(effort_, item.token);
  if (item.kind == Kind::condition) {
    if (holds(item.children[0])) walk(items.subspan(1), key, visit);
    return;
  }
  const bool binds = item.kind == Kind::binding;
  const SharedSet over = set(binds ? item.children.back() : item);
  const auto pattern = std::span(item.children).first(binds ? item.children.size() - 1 : 0);
  Tuple fixed;
  for (const Syntax& part : pattern)
    fixed += part.kind == Kind::new_dummy ? Tuple(1, 0) : member(part);
  const std::size_t length = key.size();
  for (const Tuple& next : over->members()) {
    effort_.spend(item.token, Effort::pass + next.size());
    if (!binds) key += next;
    if (bind(pattern, fixed, next, key)) walk(items.subspan(1), key, visit);
    key.resize(length);
  }
}

// Sets the new dummies of `pattern` to components of `member`, if the others equal `fixed`.
bool Evaluator::bind(std::span<const Syntax> pattern, const Tuple& fixed, const Tuple& member,
                     Tuple& key) {
  if (!pattern.empty() && (pattern.size() != member.size() || fixed.size() != member.size())) {
    pattern[0].token.fail(
        fmt::format("the members of the set have {} component(s)", member.size()));
  }
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i].kind != Kind::new_dummy) {
      if (member[i] != fixed[i]) return false;
      continue;
    }
    const std::size_t slot = pattern[i].slot;
    frame_.resize(std::max(frame_.size(), slot + 1));
    frame_[slot] = member[i];
    key += member[i];
  }
  return true;
}

SharedSet Evaluator::braces(const Syntax& node) {
  const auto result = std::make_shared<Set>();
  if (node.kind == Kind::indexing) {
    for_each(node, [&](const Tuple& key) { insert(*result, key, node.token); });
  } else {
    for (const Syntax& item : node.children) insert(*result, member(item), item.token);
  }
  return result;
}

SharedSet Evaluator::range(const Syntax& node) {
  const auto number = [&](const Syntax& part) {
    return Rational(math_.rational(evaluate(part), part.token, "a range"));
  };
  const Syntax& link = node.children[1];
  const Rational first = number(node.children[0]);
  const Rational last = number(link.children[0]);
  const Rational step = link.children.size() == 2 ? number(link.children[1]) : Rational(1);
  if (step == 0) link.token.fail("the step of a range cannot be 0");
  const Rational count = (last - first) / step;
  effort_.foresee(link.token, count > 1e12 ? 1e12 : count.get_d() * Effort::item / 2);
  const auto result = std::make_shared<Set>();
  for (Rational next = first; step > 0 ? next <= last : next >= last; next += step) {
    effort_.spend(link.token, next);
    insert(*result, Tuple(1, atoms_.intern(next)), link.token);
  }
  return result;
}

SharedSet Evaluator::combined(const Set& a, const Token& op, const Set& b) {
  const auto result = std::make_shared<Set>();
  effort_.spend(op, Effort::pass * (a.members().size() + b.members().size()));
  for (const Tuple& left : a.members()) {
    if (op.is("cross")) {
      for (const Tuple& right : b.members()) insert(*result, left + right, op);
    } else if (op.is("union") || b.contains(left) == op.is("inter")) {
      insert(*result, left, op);
    }
  }
  if (!op.among("union symdiff")) return result;
  for (const Tuple& right : b.members()) {
    if (!a.contains(right)) insert(*result, right, op);
  }
  return result;
}

SharedSet Evaluator::iterated_set(const Syntax& node) {
  const Token& op = node.token;
  const Syntax& operand = node.children[1];
  const auto gathered = std::make_shared<Set>();
  SharedSet common;
  for_each(node.children[0], [&](const Tuple&) {
    if (op.is("setof")) return insert(*gathered, member(operand), op);
    const SharedSet next = set(operand);
    if (op.is("inter")) {
      common = common ? combined(*common, op, *next) : next;
    } else {
      for (const Tuple& added : next->members()) insert(*gathered, added, op);
    }
  });
  if (op.is("inter") && !common) op.fail("an intersection of no sets");
  return common ? common : gathered;
}

// Whether a set, or else `member`, lies in the operand of the link `in` or `within`.
bool Evaluator::is_within(const Value& value, const Tuple& member, const Syntax& link) {
  const SharedSet whole = set(link.children[0]);
  const auto contained = [&](const Tuple& part) {
    effort_.spend(link.token, Effort::pass + part.size());
    if (!whole->members().empty() && whole->members()[0].size() != part.size()) {
      link.token.fail("the two sides differ in their number of components");
    }
    return whole->contains(part);
  };
  const auto* subset = std::get_if<SharedSet>(&value);
  return subset != nullptr ? std::ranges::all_of((*subset)->members(), contained)
                           : contained(member);
}

Value Evaluator::membership(const Syntax& node) {
  const Syntax& left = node.children[0];
  const Syntax& link = node.children[1];
  const bool inside =
      link.token.is("in") ? is_within({}, member(left), link) : is_within(set(left), {}, link);
  return truth(inside == (link.kind == Kind::link));
}

// card, and the functions of ordered sets.
Value Evaluator::set_function(const Syntax& node) {
  const Token& name = node.token;
  const auto integer = [&](const Syntax& argument) {
    const Rational value = math_.rational(evaluate(argument), argument.token, "a position");
    if (!is_integer(value) || !value.get_num().fits_sint_p())
      argument.token.fail("expected an integer");
    return value.get_num().get_si();
  };
  const Syntax& whole = node.children[name.among("card first last") ? 0 : 1];
  const SharedSet ordered = set(whole);
  const auto size = static_cast<long>(ordered->members().size());
  if (name.is("card")) return Rational(size);
  long position = name.is("last") ? size - 1 : 0;
  if (name.is("member")) {
    position = integer(node.children[0]) - 1;
  } else if (!name.among("first last")) {
    const auto found = ordered->position(member(node.children[0]));
    if (!found) name.refuse("the argument of '{}' is not in the set");
    if (name.is("ord")) return Rational(*found + 1);
    const long steps = node.children.size() == 3 ? integer(node.children[2]) : 1;
    position = static_cast<long>(*found) + (name.among("next nextw") ? steps : -steps);
    if (name.among("nextw prevw") || (whole.symbol != nullptr && whole.symbol->circular)) {
      position = (position % size + size) % size;
    }
  }
  if (position < 0 || position >= size) name.refuse("'{}' goes beyond the end of the set");
  const Tuple& chosen = ordered->members()[static_cast<std::size_t>(position)];
  if (chosen.size() != 1) name.refuse("'{}' needs a set of single values");
  return atoms_.value(chosen[0]);
}

}  // namespace certopt::ampl
