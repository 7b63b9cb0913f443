// nlohmann's event parser hands over the text of each number, which its own tree would round.
#include "formats/solution/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

namespace certopt {
namespace {

constexpr std::size_t max_depth = 64;

Json make(Json::Kind kind, std::string text = {}) { return {kind, std::move(text), {}, {}}; }

class TreeBuilder {
 public:
  explicit TreeBuilder(const Source& source) : source_(source), open_{Json::array()} {}

  Json take() { return std::move(open_.front().members.front()); }

  bool null() { return put({}); }
  bool boolean(bool value) { return put(Json::boolean(value)); }
  bool number_integer(std::int64_t value) { return put(Json::literal(std::to_string(value))); }
  bool number_unsigned(std::uint64_t value) { return put(Json::literal(std::to_string(value))); }
  bool number_float(double, const std::string& text) { return put(Json::literal(text)); }
  bool string(const std::string& value) { return put(Json::string(value)); }
  bool binary(const nlohmann::json::binary_t&) { return null(); }
  bool start_object(std::size_t) { return open(Json::object()); }
  bool start_array(std::size_t) { return open(Json::array()); }
  bool end_object() { return end_array(); }
  bool end_array() {
    Json done = std::move(open_.back());
    open_.pop_back();
    open_.back().add(std::move(done));
    return true;
  }
  bool key(const std::string& name) {
    key_ = name;
    return true;
  }
  [[noreturn]] bool parse_error(std::size_t read, const std::string&, const std::exception& error) {
    // The library's message is "[id] place: cause", or "[id] cause".
    const std::string_view what = error.what();
    const std::size_t start = std::min(what.find(": "), what.find("] number")) + 2;
    // Its own excerpt can end in the middle of a character.
    const std::string_view cause = what.substr(start, what.find("; last read") - start);
    source_.fail(std::min(read - 1, source_.text().size()),
                 fmt::format("not valid JSON: {}", cause));
  }

 private:
  bool put(Json value) {
    open_.back().add(std::exchange(key_, {}), std::move(value));
    return true;
  }
  bool open(Json container) {
    if (open_.size() > max_depth) source_.fail(0, "the JSON is nested too deeply");
    container.key = std::exchange(key_, {});
    open_.push_back(std::move(container));
    return true;
  }

  const Source& source_;
  std::vector<Json> open_;  // an array for the document, then the unfinished containers
  std::string key_;
};

std::string quote(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', /*ensure_ascii=*/false,
                                   nlohmann::json::error_handler_t::replace);
}

}  // namespace

Json Json::boolean(bool value) { return make(Kind::boolean, value ? "true" : "false"); }
Json Json::literal(std::string decimal) { return make(Kind::number, std::move(decimal)); }
Json Json::string(std::string_view value) { return make(Kind::string, std::string(value)); }
Json Json::array() { return make(Kind::array); }
Json Json::object() { return make(Kind::object); }

Json Json::number(double value) {
  return std::isfinite(value) ? literal(fmt::format("{}", value)) : Json();
}

Json& Json::add(std::string_view name, Json value) {
  value.key = name;
  return add(std::move(value));
}

Json& Json::add(Json value) {
  members.push_back(std::move(value));
  return *this;
}

const Json* Json::find(std::string_view name) const {
  const auto found = std::find_if(members.begin(), members.end(),
                                  [&](const Json& member) { return member.key == name; });
  return found == members.end() ? nullptr : &*found;
}

Json parse_json(const Source& source) {
  TreeBuilder builder(source);
  nlohmann::json::sax_parse(source.text(), &builder);
  return builder.take();
}

std::string to_text(const Json& json) {
  if (json.kind == Json::Kind::null) return "null";
  if (json.kind == Json::Kind::string) return quote(json.text);
  const bool is_object = json.kind == Json::Kind::object;
  if (!is_object && json.kind != Json::Kind::array) return json.text;
  std::string text;
  for (const Json& member : json.members) {
    if (!text.empty()) text += ", ";
    if (is_object) text += quote(member.key) + ": ";
    text += to_text(member);
  }
  return is_object ? "{" + text + "}" : "[" + text + "]";
}

}  // namespace certopt
