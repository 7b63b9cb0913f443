// Data statements: lists, tables and slices for sets, parameters and the starts of variables
// (Fourer, Gay and Kernighan, "AMPL", chapter 9). Subscripts are checked once all data are in.
#include <fmt/core.h>

#include <algorithm>

#include "formats/ampl/parser.hpp"
#include "formats/ampl/statements.hpp"

namespace certopt::ampl {
namespace {

constexpr std::array<std::string_view, 1> long_symbols{":="};
constexpr Dialect data_dialect{.line_comment = "#",
                               .long_symbols = long_symbols,
                               .block_comments = true,
                               .strings = true,
                               .bare_words = true};

// The * of a template: a component that each entry supplies.
constexpr Atom open_component = ~Atom{0};

class DataStatement {
 public:
  DataStatement(Lexer& lexer, State& state) : lexer_(lexer), state_(state) {}

  void read() {
    lexer_.switch_to(data_dialect);
    if (lexer_.next().is("set")) {
      set();
    } else if (lexer_.peek().among(": default")) {
      several_parameters();
    } else {
      Symbol& symbol = numeric_target();
      if (lexer_.accept("default")) symbol.data_default = value(symbol, item());
      receivers_.push_back(&symbol);
      entries(symbol.arity);
    }
    for (Symbol* symbol : receivers_) state_.evaluator.forget(*symbol);
    lexer_.switch_to(model_dialect);
    lexer_.expect(";");
  }

 private:
  Symbol& target(std::initializer_list<Symbol::Kind> kinds, std::string_view what) {
    const Token name = lexer_.expect_name();
    Symbol& symbol = state_.symbols.find(name);
    if (std::ranges::count(kinds, symbol.kind) == 0)
      name.refuse(fmt::format("'{{}}' is not {}", what));
    if (symbol.definition) name.refuse("'{}' is defined by its declaration and takes no data");
    return symbol;
  }

  Symbol& numeric_target() {
    return target({Symbol::Kind::parameter, Symbol::Kind::variable}, "a parameter or a variable");
  }

  // Reads the name of a set, with its subscripts, and starts to collect its members.
  std::size_t open_set() {
    const Token name = lexer_.peek();
    Symbol& symbol = target({Symbol::Kind::set}, "a set");
    const Tuple key = lexer_.accept("[") ? components("]", symbol.arity) : Tuple();
    if (key.size() != symbol.arity || key.find(open_component) != Tuple::npos)
      name.refuse("'{}' needs subscripts");
    members_ = std::make_shared<Set>();
    give(symbol, key, members_, name);
    state_.evaluator.forget(symbol);
    return symbol.dimension;
  }

  void set() { entries(open_set()); }

  // param [default v] : [set :] p q ... := entries
  void several_parameters() {
    std::optional<Token> fallback;
    if (lexer_.accept("default")) fallback = item();
    const Token colon = lexer_.expect(":");
    std::optional<std::size_t> arity;
    if (lexer_.peek_second().among(": [")) {
      arity = open_set();
      lexer_.expect(":");
    }
    do {
      Symbol& symbol = numeric_target();
      if (arity.value_or(symbol.arity) != symbol.arity)
        colon.fail("these differ in their number of subscripts");
      arity = symbol.arity;
      if (fallback) symbol.data_default = value(symbol, *fallback);
      receivers_.push_back(&symbol);
      lexer_.accept(",");
    } while (!lexer_.peek().is(":="));
    entries(*arity);
  }

  void entries(std::size_t arity) {
    template_.assign(arity, open_component);
    while (!lexer_.peek().is(";")) {
      const Token start = lexer_.peek();
      if (lexer_.accept(",") || lexer_.accept(":=") || lexer_.accept("=")) continue;
      if (lexer_.accept(":")) {
        table(start);
      } else if (start.is("(") && lexer_.peek_second().is("tr")) {
        transposed_table();
      } else if (lexer_.accept(receivers_.empty() ? "(" : "[")) {
        slice(start, arity);
      } else {
        const Tuple key = filled(labels(open_count()));
        if (members_) add_member(key, start);
        for (Symbol* symbol : receivers_) entry(*symbol, key);
      }
    }
  }

  // A template; for a set, one with no * is simply a member.
  void slice(const Token& start, std::size_t arity) {
    const Tuple read = components(start.is("(") ? ")" : "]", arity);
    if (receivers_.empty() && read.find(open_component) == Tuple::npos)
      return add_member(read, start);
    template_ = read;
    transposed_ = false;
  }

  void transposed_table() {
    const Token start = lexer_.next();
    lexer_.next();
    lexer_.expect(")");
    lexer_.accept(":");
    transposed_ = true;
    table(start);
  }

  void table(const Token& start) {
    if (open_count() < 2 || receivers_.size() + (members_ ? 1 : 0) != 1) {
      start.fail("a table gives one set or parameter, with at least two subscripts open");
    }
    Tuple columns;
    do {
      columns += labels(1);
    } while (!lexer_.accept(":="));
    while (!lexer_.peek().among("; : ( [")) {
      const Tuple row = labels(open_count() - 1);
      for (const Atom column : columns) cell(filled(transposed_ ? column + row : row + column));
    }
  }

  void cell(const Tuple& key) {
    if (!members_) return entry(*receivers_[0], key);
    const Token mark = item();
    if (!mark.among("+ -")) mark.fail_expecting("'+' or '-'");
    if (mark.is("+")) add_member(key, mark);
  }

  [[nodiscard]] std::size_t open_count() const {
    return static_cast<std::size_t>(std::ranges::count(template_, open_component));
  }

  [[nodiscard]] Tuple filled(const Tuple& labels) const {
    Tuple key = template_;
    auto next = labels.begin();
    for (Atom& component : key) {
      if (component == open_component) component = *next++;
    }
    return key;
  }

  // A number, a word or a string, and any comma after it.
  Token item() {
    const Token token = lexer_.next();
    using enum Token::Kind;
    if (token.kind != number && token.kind != name && token.kind != string)
      token.fail_expecting("a value");
    refuse_decimal_comma(token);
    lexer_.accept(",");
    return token;
  }

  // Commas between items are optional, so "1 2,5" would pass for three items. A pair of digit
  // strings joined by a comma is refused unless it is part of a longer list, or of a subscript.
  void refuse_decimal_comma(const Token& token) const {
    if (in_brackets_ || token.kind != Token::Kind::number || !lexer_.peek().is(",")) return;
    const std::string_view text = token.source->text();
    const std::size_t comma = token.offset() + token.text.size();
    const Token after = lexer_.peek_second();
    const bool joined =
        after.kind == Token::Kind::number && after.offset() == comma + 1 && after.text[0] >= '0';
    if (!joined || text[token.offset() - 1] == ',' ||
        text.substr(after.offset() + after.text.size()).starts_with(',') ||
        token.text.find('.') != std::string_view::npos ||
        after.text.find('.') != std::string_view::npos) {
      return;
    }
    lexer_.peek().fail(
        "if this is a decimal comma, write a point; if it separates items, add a space");
  }

  Tuple labels(std::size_t count) {
    Atoms& atoms = state_.evaluator.atoms();
    Tuple read;
    while (read.size() < count) {
      const Token token = item();
      if (token.kind == Token::Kind::name && token.text.find("..") != std::string_view::npos) {
        token.refuse(
            "data cannot hold a range such as '{}'; list its members, or define the set in the "
            "model");
      }
      const std::size_t known = atoms.size();
      read += token.kind == Token::Kind::number ? atoms.intern(number(token))
                                                : atoms.intern(token.unquoted());
      state_.effort.keep(token, 2 * (atoms.size() - known));
    }
    return read;
  }

  Tuple components(std::string_view close, std::size_t arity) {
    in_brackets_ = true;
    Tuple read;
    while (!lexer_.peek().is(close)) {
      read += lexer_.accept("*") ? Tuple(1, open_component) : labels(1);
      lexer_.accept(",");
    }
    in_brackets_ = false;
    if (read.size() != arity) lexer_.peek().fail(fmt::format("expected {} component(s)", arity));
    lexer_.next();
    return read;
  }

  Rational number(const Token& token) {
    Rational result = token.number();
    state_.effort.spend(token, result);
    return result;
  }

  Value value(const Symbol& symbol, const Token& token) {
    if (token.kind == Token::Kind::number) return number(token);
    if (symbol.symbolic) return token.unquoted();
    if (!token.among("Infinity +Infinity -Infinity")) token.fail_expecting("a number");
    return Infinite{token.is("-Infinity") ? -1 : 1};
  }

  void entry(Symbol& symbol, const Tuple& key) {
    const Token token = item();
    if (!token.is(".")) give(symbol, key, value(symbol, token), token);
  }

  void give(Symbol& symbol, const Tuple& key, Value given, const Token& place) {
    state_.effort.keep(place, 1 + key.size() / 16);
    const std::size_t before = symbol.given.size();
    symbol.given.emplace_hint(symbol.given.end(), key, Symbol::Given{std::move(given), place});
    if (symbol.given.size() > before) return;
    place.fail(fmt::format("{} already has a value",
                           state_.evaluator.atoms().subscripted(symbol.name.text, key)));
  }

  void add_member(const Tuple& member, const Token& place) {
    state_.effort.keep(place, 1 + member.size() / 16);
    if (!members_->insert(member)) place.fail("this member is listed twice");
  }

  Lexer& lexer_;
  State& state_;
  std::vector<Symbol*> receivers_;  // of the values in each entry
  std::shared_ptr<Set> members_;    // of the set being given, if any
  Tuple template_;
  bool transposed_ = false;
  bool in_brackets_ = false;
};

}  // namespace

void read_data_statement(Lexer& lexer, State& state) { DataStatement(lexer, state).read(); }

}  // namespace certopt::ampl
