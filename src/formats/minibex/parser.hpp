// The grammar of Minibex expressions and constraints. They are parsed into trees because loops and
// functions evaluate them many times.
#pragma once

#include <vector>

#include "formats/effort.hpp"
#include "formats/lexer.hpp"

namespace certopt::minibex {

struct Syntax {
  enum class Kind : std::uint8_t {
    number,
    name,
    call,      // token(children): a function, or an array with indices from 1
    sum,       // of the children
    negate,    // one child
    chain,     // the first child, to which the others, all links, apply from left to right
    link,      // the operator * / ^ with its operand, ' with none, or ( [ with indices
    slice,     // first:last, or with no children the whole range
    interval,  // [lower, upper]
    ball,      // <centre, radius>
    row,
    column,
    series,    // sum(token = first:last, term)
    relation,  // lhs token rhs
    loop,      // for token = first:last; the other children
  };

  Kind kind = Kind::number;
  Token token;
  std::vector<Syntax> children = {};
};

class Parser {
 public:
  Parser(const Source& source, Effort& effort);

  Lexer& lexer() { return lexer_; }
  // Keywords have three spellings: lower, Capitalized and UPPER.
  [[nodiscard]] bool at_keyword(std::string_view keywords) const;
  bool accept_keyword(std::string_view keyword);
  void expect_keyword(std::string_view keyword);

  Syntax expression();
  // The constraints up to and including `end`.
  void constraints(std::vector<Syntax>& items);

 private:
  void append(Syntax& list, Syntax member);
  Syntax relation();
  Syntax loop();
  Syntax counter(Syntax::Kind kind);
  Syntax product();
  Syntax power();
  Syntax postfix();
  Syntax primary();
  Syntax named();
  Syntax pair(Syntax::Kind kind, std::string_view close);
  Syntax parenthesized();
  Syntax indices(Syntax node, std::string_view close);

  Lexer lexer_;
  Effort& effort_;
};

}  // namespace certopt::minibex
