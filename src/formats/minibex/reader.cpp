// The blocks of a Minibex file, in their fixed order: constants, functions, variables, functions,
// objective, constraints.
#include <fmt/core.h>

#include "formats/minibex/evaluator.hpp"
#include "formats/names.hpp"
#include "formats/readers.hpp"

namespace certopt {
namespace minibex {
namespace {

using Kind = Syntax::Kind;

std::optional<Expr> finite(Expr end) {
  if (end >= Entry::minus_infinity) return std::nullopt;
  return end;
}

// The ends of a domain, absent where infinite.
std::pair<std::optional<Expr>, std::optional<Expr>> ends(Entry domain, const Token& place) {
  if (domain.lower == domain.upper) return {domain.point(place), domain.upper};
  return {finite(domain.lower), finite(domain.upper)};
}

class Reader {
 public:
  explicit Reader(const Source& source)
      : parser_(source, effort_), lexer_(parser_.lexer()), evaluator_(builder_, effort_) {}

  Model read() try {
    if (parser_.accept_keyword("constants")) {
      while (!parser_.at_keyword("variables function")) constant();
    }
    functions();
    parser_.expect_keyword("variables");
    while (!at_block()) variable();
    functions();
    goal();
    return builder_.finish();
  } catch (const LimitError& error) {
    lexer_.peek().fail(error.what());
  }

 private:
  [[nodiscard]] bool at_block() const {
    return lexer_.at_end() || parser_.at_keyword("function minimize maximize constraints end");
  }

  Shape dimensions() {
    Shape shape;
    for (std::size_t* size : {&shape.rows, &shape.columns}) {
      if (!lexer_.accept("[")) break;
      const Syntax node = parser_.expression();
      const long value = evaluator_.integer(node);
      if (value < 1) node.token.fail("a dimension must be positive");
      *size = static_cast<std::size_t>(value);
      lexer_.expect("]");
    }
    if (lexer_.peek().is("[")) lexer_.peek().fail("an array has at most two dimensions");
    return shape;
  }

  Array constant_of_shape(Shape shape) {
    const Syntax node = parser_.expression();
    return evaluator_.algebra(node.token).filled(evaluator_.constant(node), shape);
  }

  void constant() {
    lexer_.accept("*");  // lets a C++ program change the value
    const Token name = lexer_.expect_name();
    const Shape shape = dimensions();
    if (!lexer_.accept("in")) lexer_.expect("=");
    evaluator_.define_constant(name, constant_of_shape(shape));
    lexer_.expect(";");
  }

  void functions() {
    while (parser_.accept_keyword("function")) {
      const Token name = lexer_.expect_name();
      Function function;
      lexer_.expect("(");
      do {
        const Token parameter = lexer_.expect_name();
        function.parameters.emplace_back(parameter, dimensions());
      } while (lexer_.accept(","));
      lexer_.expect(")");
      while (!parser_.accept_keyword("return")) {
        const Token local = lexer_.expect_name();
        lexer_.expect("=");
        function.assignments.emplace_back(local, parser_.expression());
        lexer_.expect(";");
      }
      function.result = parser_.expression();
      lexer_.accept(";");
      parser_.expect_keyword("end");
      evaluator_.define_function(name, std::move(function));
    }
  }

  static std::string entry_name(const Token& name, Shape shape, std::size_t k) {
    if (shape.is_vector()) return fmt::format("{}({})", name.text, k + 1);
    return fmt::format("{}({},{})", name.text, k / shape.columns + 1, k % shape.columns + 1);
  }

  void variable() {
    const Token name = lexer_.expect_name();
    const bool is_array = lexer_.peek().is("[");
    const Shape shape = dimensions();
    effort_.spend(name, shape.size());  // first, so that the product below cannot overflow
    effort_.spend(name, shape.size() * (Effort::entity + name.text.size()));
    std::optional<Array> domain;
    if (lexer_.accept("in")) domain = constant_of_shape(shape);
    std::vector<Entry> entries;
    for (std::size_t k = 0; k < shape.size(); ++k) {
      const Expr x = builder_.add_variable(is_array ? entry_name(name, shape, k) : name.unquoted());
      entries.push_back({x, x});
      if (!domain) continue;
      const auto [lower, upper] = ends(domain->entries()[k], name);
      if (lower) builder_.bound_below(x, *lower);
      if (upper) builder_.bound_above(x, *upper);
    }
    evaluator_.define_local(name, {shape, std::move(entries)});
    if (!lexer_.accept(",")) lexer_.expect(";");
  }

  void goal() {
    if (parser_.at_keyword("maximize")) {
      lexer_.peek().fail("Minibex has no 'maximize'; minimize the negated objective");
    }
    if (!parser_.at_keyword("minimize constraints")) {
      lexer_.peek().fail_expecting("'minimize' or 'constraints'");
    }
    if (parser_.accept_keyword("minimize")) {
      const Syntax node = parser_.expression();
      builder_.set_objective("objective", Sense::minimize,
                             evaluator_.evaluate(node).scalar(node.token));
      lexer_.accept(";");
    }
    if (parser_.accept_keyword("constraints")) {
      std::vector<Syntax> items;
      parser_.constraints(items);
      block(items);
    } else {
      parser_.accept_keyword("end");
    }
    if (!lexer_.at_end()) lexer_.peek().fail_expecting("the end of the model");
  }

  [[nodiscard]] bool is_abbreviation(const Syntax& item) const {
    return item.kind == Kind::relation && item.token.is("=") &&
           item.children[0].kind == Kind::name && !evaluator_.is_declared(item.children[0].token);
  }

  void block(std::span<const Syntax> items) {
    std::vector<Token> abbreviations;
    for (const Syntax& item : items) {
      if (is_abbreviation(item)) {
        abbreviations.push_back(item.children[0].token);
        evaluator_.define_local(abbreviations.back(), evaluator_.evaluate(item.children[1]));
      } else {
        constraint(item);
      }
    }
    // An equation whose left side is a misspelt variable would otherwise vanish.
    for (const Token& name : abbreviations) {
      if (evaluator_.remove_local(name).used) continue;
      name.fail(fmt::format("'{}' is not declared, nor used as an abbreviation{}", name.text,
                            suggestion(name.text, evaluator_.declared_names())));
    }
  }

  void constraint(const Syntax& item) {
    if (item.kind == Kind::loop) {
      evaluator_.count(item, [&] { block(std::span(item.children).subspan(2)); });
    } else if (item.kind == Kind::relation) {
      relation(item);
    } else if (item.kind == Kind::call && item.token.is("integer") && item.children.size() == 1) {
      const Array operand = evaluator_.evaluate(item.children[0]);
      effort_.spend(item.token, operand.shape().size() * Effort::entity);
      for (const Entry entry : operand.entries()) require_integer(entry.point(item.token));
    } else {
      item.token.fail("expected a constraint: a comparison, 'in' or 'integer(...)'");
    }
  }

  void require_integer(Expr e) {
    if (builder_.graph().op(e) == Op::variable) {
      builder_.variable(e).integer = true;
    } else {
      builder_.constrain("", builder_.apply(Op::floor, e), Relation::equal, e);
    }
  }

  void relation(const Syntax& item) {
    const Token& op = item.token;
    const Array lhs = evaluator_.evaluate(item.children[0]);
    Array rhs =
        op.is("in") ? evaluator_.constant(item.children[1]) : evaluator_.evaluate(item.children[1]);
    // Only an interval or 0 fills an array: otherwise (1,5)*x <= 2 would pass for two constraints.
    if (rhs.is_scalar() && (op.is("in") || builder_.rational(rhs.scalar(op)) == 0)) {
      rhs = evaluator_.algebra(op).filled(rhs, lhs.shape());
    }
    require_shape(op, rhs.shape(), lhs.shape());
    for (std::size_t k = 0; k < lhs.shape().size(); ++k) {
      effort_.spend(op, Effort::entity);
      const Expr body = lhs.entries()[k].point(op);
      if (const auto relation = relation_named(op.text)) {
        builder_.constrain("", body, *relation, rhs.entries()[k].point(op));
      } else {
        const auto [lower, upper] = ends(rhs.entries()[k], op);
        builder_.confine("", lower, body, upper);
      }
    }
  }

  Effort effort_;
  Builder builder_;
  Parser parser_;
  Lexer& lexer_;
  Evaluator evaluator_;
};

}  // namespace
}  // namespace minibex

Model read_minibex(const Source& source) { return minibex::Reader(source).read(); }

}  // namespace certopt
