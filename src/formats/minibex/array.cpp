// Every array operation is expanded into scalar expressions.
#include "formats/minibex/array.hpp"

#include <fmt/core.h>

namespace certopt::minibex {
namespace {

Entry entry(Expr e) { return {e, e}; }

std::string describe(Shape shape) {
  return shape.size() == 1 ? "a scalar" : fmt::format("a {}x{} array", shape.rows, shape.columns);
}

}  // namespace

Expr Entry::point(const Token& place) const {
  if (lower != upper) place.fail("interval-valued constants are supported only as domains");
  if (lower >= minus_infinity) place.fail("'oo' can only be the end of an interval");
  return lower;
}

void require_shape(const Token& place, Shape found, Shape wanted) {
  if (found == wanted) return;
  const bool pair = found == Shape{1, 2} || wanted == Shape{1, 2};
  place.fail(fmt::format("expected {}, found {}{}", describe(wanted), describe(found),
                         pair ? "; (a,b) is a row, and a decimal comma must be a point" : ""));
}

Array::Array(Shape shape, std::vector<Entry> entries)
    : shape_(shape), entries_(std::make_shared<const std::vector<Entry>>(std::move(entries))) {}

Entry Array::only_entry(const Token& place) const {
  require_shape(place, shape_, {});
  return at(0, 0);
}

template <class Make>
Array Algebra::generate(Shape shape, Make make) {
  effort_.spend(place_, shape.size());  // first, so that the product cannot overflow
  effort_.spend(place_, shape.size() * Effort::pass * 2);
  std::vector<Entry> entries;
  entries.reserve(shape.size());
  for (std::size_t i = 0; i < shape.rows; ++i) {
    for (std::size_t j = 0; j < shape.columns; ++j) entries.push_back(make(i, j));
  }
  return {shape, std::move(entries)};
}

Array Algebra::filled(const Array& a, Shape shape) {
  if (a.is_scalar()) return generate(shape, [&](std::size_t, std::size_t) { return a.at(0, 0); });
  require_shape(place_, a.shape(), shape);
  return a;
}

Array Algebra::part(const Array& a, Slice rows, Slice columns) {
  return generate({rows.size, columns.size}, [&](std::size_t i, std::size_t j) {
    return a.at(rows.first + i, columns.first + j);
  });
}

Array Algebra::transposed(const Array& a) {
  return generate({a.shape().columns, a.shape().rows},
                  [&](std::size_t i, std::size_t j) { return a.at(j, i); });
}

Array Algebra::stacked(std::span<const Array> parts) {
  const std::size_t columns = parts.front().shape().columns;
  std::vector<Entry> entries;
  for (const Array& part : parts) {
    if (part.shape().columns != columns) place_.fail("the parts of this array do not fit together");
    effort_.spend(place_, part.shape().size() * Effort::pass * 2);
    entries.insert(entries.end(), part.entries().begin(), part.entries().end());
  }
  const Shape shape{entries.size() / columns, columns};
  return {shape, std::move(entries)};
}

Array Algebra::side_by_side(std::span<const Array> parts) {
  std::vector<Array> turned(parts.begin(), parts.end());
  for (Array& part : turned) part = transposed(part);
  return transposed(stacked(turned));
}

Array Algebra::negated(const Array& a) {
  const auto negate = [&](Expr end) {
    if (end == Entry::plus_infinity) return Entry::minus_infinity;
    return end == Entry::minus_infinity ? Entry::plus_infinity : builder_.neg(end);
  };
  return generate(a.shape(), [&](std::size_t i, std::size_t j) {
    const auto [lower, upper] = a.at(i, j);
    return lower == upper ? entry(negate(lower)) : Entry{negate(upper), negate(lower)};
  });
}

Array Algebra::sum(std::span<const Array> terms) {
  for (const Array& term : terms) require_shape(place_, term.shape(), terms.front().shape());
  return generate(terms.front().shape(), [&](std::size_t i, std::size_t j) {
    effort_.spend(place_, terms.size() * Effort::pass);
    std::vector<Expr> parts;
    for (const Array& term : terms) parts.push_back(point(term, i, j));
    return entry(builder_.sum(parts));
  });
}

Array Algebra::product(const Array& a, const Array& b) {
  if (a.is_scalar() || b.is_scalar()) {
    return generate((a.is_scalar() ? b : a).shape(), [&](std::size_t i, std::size_t j) {
      const auto factor = [&](const Array& f) {
        return f.is_scalar() ? point(f, 0, 0) : point(f, i, j);
      };
      return entry(builder_.mul(factor(a), factor(b)));
    });
  }
  // Between two columns, * is the dot product.
  if (a.shape().columns == 1 && a.shape() == b.shape()) return product(transposed(a), b);
  require_shape(place_, b.shape(), {a.shape().columns, b.shape().columns});
  return generate({a.shape().rows, b.shape().columns}, [&](std::size_t i, std::size_t j) {
    effort_.spend(place_, a.shape().columns * Effort::operation);
    std::vector<Expr> terms;
    for (std::size_t k = 0; k < a.shape().columns; ++k) {
      terms.push_back(builder_.mul(point(a, i, k), point(b, k, j)));
    }
    return entry(builder_.sum(terms));
  });
}

Array Algebra::quotient(const Array& a, const Array& b) {
  return generate(a.shape(), [&](std::size_t i, std::size_t j) {
    return entry(builder_.div(point(a, i, j), b.scalar(place_)));
  });
}

Array Algebra::cross(const Array& a, const Array& b) {
  const Shape shape{3, 1};
  require_shape(place_, a.shape(), shape);
  require_shape(place_, b.shape(), shape);
  return generate(shape, [&](std::size_t i, std::size_t) {
    const std::size_t j = (i + 1) % 3;
    const std::size_t k = (i + 2) % 3;
    return entry(builder_.sub(builder_.mul(point(a, j, 0), point(b, k, 0)),
                              builder_.mul(point(a, k, 0), point(b, j, 0))));
  });
}

Array Algebra::trace(const Array& a) {
  const std::size_t size = a.shape().rows;
  require_shape(place_, a.shape(), {size, size});
  std::vector<Expr> terms(size);
  for (std::size_t i = 0; i < size; ++i) terms[i] = point(a, i, i);
  return Array(builder_.sum(terms));
}

}  // namespace certopt::minibex
