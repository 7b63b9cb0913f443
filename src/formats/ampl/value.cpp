// Sets and their members.
#include "formats/ampl/value.hpp"

#include <fmt/core.h>

#include "model/number.hpp"

namespace certopt::ampl {
namespace {

Atom find_or_add(auto& known, const auto& key, std::deque<Value>& values, const auto& value) {
  const auto [entry, added] = known.try_emplace(key, static_cast<Atom>(values.size()));
  if (added) values.emplace_back(value);
  return entry->second;
}

std::string literal(const Value& value) {
  if (const auto* number = std::get_if<Rational>(&value)) return to_text(*number);
  std::string quoted = "'";
  for (const char c : std::get<std::string>(value)) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + '\'';
}

}  // namespace

bool Set::insert(const Tuple& member) {
  if (!positions_.try_emplace(member, members_.size()).second) return false;
  members_.push_back(member);
  return true;
}

std::optional<std::size_t> Set::position(const Tuple& member) const {
  const auto found = positions_.find(member);
  if (found == positions_.end()) return std::nullopt;
  return found->second;
}

Atom Atoms::intern(const Rational& number) {
  if (number.get_den() == 1 && number.get_num().fits_slong_p())
    return find_or_add(integers_, number.get_num().get_si(), values_, number);
  return find_or_add(numbers_, number, values_, number);
}

Atom Atoms::intern(const std::string& text) { return find_or_add(strings_, text, values_, text); }

std::string Atoms::subscripted(std::string_view name, const Tuple& key) const {
  if (key.empty()) return std::string(name);
  std::string list;
  for (const Atom atom : key) list.append(list.empty() ? 0 : 1, ',').append(literal(value(atom)));
  return fmt::format("{}[{}]", name, list);
}

}  // namespace certopt::ampl
