// Precedence follows Ibex's parser: everything associates to the left, and a unary sign binds as
// loosely as a binary one, so that x^-2*y is x^(-(2*y)).
#include "formats/minibex/parser.hpp"

#include <fmt/core.h>

#include <array>

#include "formats/encoding.hpp"

namespace certopt::minibex {
namespace {

using Kind = Syntax::Kind;

constexpr std::array<std::string_view, 2> long_symbols{"<=", ">="};
constexpr Dialect dialect{.line_comment = "//",
                          .long_symbols = long_symbols,
                          .block_comments = true,
                          .bit_patterns = true};

Syntax with_child(Kind kind, const Token& token, Syntax child) {
  Syntax node{kind, token};
  node.children.push_back(std::move(child));
  return node;
}

// A list of one is just its member.
Syntax collapsed(Syntax list) {
  if (list.children.size() == 1) return std::move(list.children.front());
  return list;
}

}  // namespace

Parser::Parser(const Source& source, Effort& effort) : lexer_(source, dialect), effort_(effort) {}

bool Parser::at_keyword(std::string_view keywords) const {
  const std::string_view word = lexer_.peek().text;
  const std::string lower = lower_case(word);
  if (!is_among(lower, keywords)) return false;
  return word.substr(1) == lower.substr(1) ||
         word.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos;
}

bool Parser::accept_keyword(std::string_view keyword) {
  if (!at_keyword(keyword)) return false;
  lexer_.next();
  return true;
}

void Parser::expect_keyword(std::string_view keyword) {
  if (!accept_keyword(keyword)) lexer_.peek().fail_expecting(fmt::format("'{}'", keyword));
}

void Parser::constraints(std::vector<Syntax>& items) {
  const Effort::Level level(effort_, lexer_.peek());
  while (!accept_keyword("end")) {
    if (lexer_.at_end()) lexer_.peek().fail_expecting("'end'");
    effort_.keep(lexer_.peek(), 2);
    if (accept_keyword("for")) {
      items.push_back(loop());
      lexer_.accept(";");
      continue;
    }
    items.push_back(relation());
    if (!at_keyword("end")) lexer_.expect(";");
  }
}

void Parser::append(Syntax& list, Syntax member) {
  effort_.keep(member.token);
  list.children.push_back(std::move(member));
}

Syntax Parser::loop() {
  Syntax node = counter(Kind::loop);
  lexer_.expect(";");
  constraints(node.children);
  return node;
}

// name = first:last
Syntax Parser::counter(Kind kind) {
  Syntax node{kind, lexer_.expect_name()};
  lexer_.expect("=");
  node.children.push_back(expression());
  lexer_.expect(":");
  node.children.push_back(expression());
  return node;
}

// A relation, or just an expression.
Syntax Parser::relation() {
  Syntax lhs = expression();
  if (!lexer_.peek().among("= <= >= < > in")) return lhs;
  Syntax node = with_child(Kind::relation, lexer_.next(), std::move(lhs));
  node.children.push_back(expression());
  return node;
}

Syntax Parser::expression() {
  Syntax sum{Kind::sum, lexer_.peek()};
  sum.children.push_back(product());
  while (lexer_.peek().among("+ -")) {
    const Token sign = lexer_.next();
    append(sum, sign.is("-") ? with_child(Kind::negate, sign, product()) : product());
  }
  return collapsed(std::move(sum));
}

Syntax Parser::product() {
  const Effort::Level level(effort_, lexer_.peek(), Effort::pass);
  Syntax chain{Kind::chain, lexer_.peek()};
  chain.children.push_back(power());
  while (lexer_.peek().among("* /")) {
    const Token op = lexer_.next();
    append(chain, with_child(Kind::link, op, power()));
  }
  return collapsed(std::move(chain));
}

Syntax Parser::power() {
  Syntax chain{Kind::chain, lexer_.peek()};
  chain.children.push_back(postfix());
  while (lexer_.peek().among("^ '")) {
    Syntax link{Kind::link, lexer_.next()};
    if (link.token.is("^")) link.children.push_back(postfix());
    append(chain, std::move(link));
  }
  return collapsed(std::move(chain));
}

Syntax Parser::postfix() {
  const Effort::Level level(effort_, lexer_.peek());
  Syntax chain{Kind::chain, lexer_.peek()};
  chain.children.push_back(primary());
  while (lexer_.peek().among("( [")) {
    const Token open = lexer_.next();
    append(chain, indices({Kind::link, open}, open.is("(") ? ")" : "]"));
  }
  return collapsed(std::move(chain));
}

Syntax Parser::primary() {
  const Token token = lexer_.peek();
  if (token.kind == Token::Kind::number) return {Kind::number, lexer_.next()};
  if (token.kind == Token::Kind::name && !at_keyword("end constraints variables")) return named();
  if (lexer_.accept("+")) return product();
  if (lexer_.accept("-")) {
    effort_.keep(token);
    return with_child(Kind::negate, token, product());
  }
  if (token.is("[")) return pair(Kind::interval, "]");
  if (token.is("<")) return pair(Kind::ball, ">");
  if (!token.is("(")) token.fail_expecting("an expression");
  return parenthesized();
}

Syntax Parser::named() {
  const Token name = lexer_.next();
  if (!lexer_.accept("(")) return {Kind::name, name};
  if (!name.is("sum")) return indices({Kind::call, name}, ")");
  Syntax node = counter(Kind::series);
  lexer_.expect(",");
  node.children.push_back(expression());
  lexer_.expect(")");
  return node;
}

Syntax Parser::pair(Kind kind, std::string_view close) {
  Syntax node{kind, lexer_.next()};
  node.children.push_back(expression());
  lexer_.expect(",");
  node.children.push_back(expression());
  lexer_.expect(close);
  return node;
}

Syntax Parser::parenthesized() {
  Syntax list{Kind::row, lexer_.next()};
  list.children.push_back(relation());
  if (lexer_.peek().is(";")) list.kind = Kind::column;
  while (lexer_.accept(list.kind == Kind::row ? "," : ";")) append(list, expression());
  lexer_.expect(")");
  return collapsed(std::move(list));
}

// Adds to `node` a list of expressions and slices.
Syntax Parser::indices(Syntax node, std::string_view close) {
  do {
    Syntax slice{Kind::slice, lexer_.peek()};
    if (!lexer_.accept(":")) {
      slice.children.push_back(expression());
      if (lexer_.accept(":")) slice.children.push_back(expression());
    }
    append(node, collapsed(std::move(slice)));
  } while (lexer_.accept(","));
  lexer_.expect(close);
  return node;
}

}  // namespace certopt::minibex
