// Certified optima of whole plants.
#include <boost/test/unit_test.hpp>

#include "plants.hpp"

namespace certopt::api::flowsheet::testing {
namespace {

Interval bounds(const Result& result) { return {result.lower, result.upper}; }

// recycle_plant(), as one would write it without units.
Model recycle_equations() {
  Model model;
  const Expression volume = model.add_variable("volume", 0, 40);
  const Expression returned = model.add_variable("returned", 0, 0.9_dec);
  const Expression flow = model.add_variable("flow", 10, 110);
  const Expression a = model.add_variable("a", 0, 1), b = model.add_variable("b", 0, 1);
  const Expression recycle = model.add_variable("recycle", 0, 100);
  model.add_constraint("total", flow == 10 + recycle);
  model.add_constraint("split", recycle == returned * flow * (1 - b));
  model.add_constraint("balance_a", 10 + returned * flow * a == flow * a + volume * a);
  model.add_constraint("balance_b", volume * a == flow * b + volume * b / 10);
  model.minimize(10 - 4 * flow * b + 1.5 * pow(volume, 0.6_dec) + 1.5 * pow(recycle, 0.6_dec));
  return model;
}

BOOST_AUTO_TEST_SUITE(optima)

BOOST_AUTO_TEST_CASE(haverly_three_cases) {
  struct Case {
    int demand_x, price_b;
    double optimum;
  };
  for (const Case& one : {Case{100, 16, -400}, Case{600, 16, -600}, Case{100, 13, -750}}) {
    const Plant plant(haverly(one.demand_x, one.price_b));
    BOOST_TEST(plant.torn_streams().empty());
    BOOST_TEST(bounds(checked_solve(plant.model())).contains(one.optimum));
  }
}

// The counts are the iterations of the thesis's Table 5.2. Each bisects a box and bounds both
// halves.
BOOST_AUTO_TEST_CASE(haverly_in_few_nodes) {
  const Plant plant(haverly(100, 16));
  for (const auto& [method, most] : {std::pair("igor", 47U), std::pair("rigor", 13U)}) {
    const Result result =
        checked_solve(plant.model(), Options().set("method", method).set("threads", 1));
    BOOST_TEST(bounds(result).contains(-400));
    BOOST_TEST(result.nodes / 2 <= most);
  }
}

BOOST_AUTO_TEST_CASE(both_recycle_modes_agree_with_the_equations) {
  const Model equations = recycle_equations();
  const Result expected = checked_solve(equations);
  for (const Recycles mode : {Recycles::simultaneous, Recycles::sequential}) {
    const Plant plant(recycle_plant(), mode);
    const Result result = checked_solve(plant.model());
    BOOST_TEST(!intersect(bounds(result), bounds(expected)).is_empty());
    BOOST_CHECK_THROW(static_cast<void>(plant.report(expected)), std::invalid_argument);
    const Report report = plant.report(result);
    const auto near = boost::test_tools::tolerance(1e-2);
    BOOST_TEST(report.value("tank.volume") == expected.value(equations.variable("volume")), near);
    BOOST_TEST(report.stream("recycle").total() == expected.value(equations.variable("recycle")),
               near);
  }
}

// The best plant of a region is a local optimum of the whole if it is better than all on the
// region's border.
BOOST_AUTO_TEST_CASE(the_recycle_plant_has_three_local_optima) {
  const auto best = [](const Setting& volume, const Setting& returned) {
    return bounds(checked_solve(Plant(recycle_plant(volume, returned)).model()));
  };
  const Setting little = between(0, 0.002_dec), any = between(0, 0.9_dec);
  const Interval no_tank = best(0, 0), no_recycle = best(between(10, 40), 0);
  const Interval global = best(between(10, 40), 0.9_dec);
  BOOST_TEST(no_tank.hi() < best(0.002_dec, any).lo());
  BOOST_TEST(no_recycle.hi() < best(between(0, 40), 0.002_dec).lo());
  BOOST_TEST(no_recycle.hi() < best(10, little).lo());
  BOOST_TEST(no_tank.lo() > no_recycle.hi() + 1);
  BOOST_TEST(no_recycle.lo() > global.hi() + 1);
}

BOOST_AUTO_TEST_CASE(flash_in_each_regime) {
  // For an equimolar feed with K = (4, 1) / pressure, the bubble point is at 2.5 and the dew point
  // at 1.6. At 2, half of the feed evaporates, with two thirds of the light component.
  struct Case {
    double pressure, light, heavy;
  };
  for (const Case& one : {Case{1, 3, 3}, Case{2, 2, 1}, Case{3, 0, 0}}) {
    Flowsheet sheet({"light", "heavy"});
    sheet.add("feed", Feed{{{"light", 0.5}, {"heavy", 0.5}}, 6}, {}, {"in"});
    sheet.add("drum", Flash{{{"light", 4}, {"heavy", 1}}, one.pressure}, {"in"}, {"v", "l"});
    sheet.add("top", Product{.price = 1}, {"v"}, {});
    sheet.add("bottom", Product{}, {"l"}, {});
    const Plant plant(sheet);
    const Result result = checked_solve(plant.model());
    BOOST_TEST(bounds(result).contains(-one.light - one.heavy));
    const Report report = plant.report(result);
    BOOST_TEST(std::abs(report.stream("v")[0] - one.light) < 1e-9);
    BOOST_TEST(std::abs(report.stream("l")[1] - (3 - one.heavy)) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_flash_in_a_recycle_without_a_limit) {
  Flowsheet sheet({"A", "B", "inert"});
  sheet.add("feed", Feed{{{"A", 0.95_dec}, {"inert", 0.05_dec}}, 10, 1}, {}, {"fresh"});
  sheet.add("mixer", Mixer{}, {"fresh", "recycle"}, {"charge"});
  sheet.add(
      "reactor",
      ConversionReactor{{{"A", -1}, {"B", 1}}, "A", between(0.2_dec, 0.6_dec), {0.5, 0.6_dec}},
      {"charge"}, {"crude"});
  sheet.add("drum", Flash{{{"A", 5}, {"B", 0.2_dec}, {"inert", 20}}, between(0.5, 4)}, {"crude"},
            {"vapour", "liquid"});
  sheet.add("split", Splitter{{between(0, 0.95_dec)}}, {"vapour"}, {"recycle", "purge"});
  sheet.add("sales", Product{.fractions = {{"B", between(0.85_dec, 1)}}, .price = 3}, {"liquid"},
            {});
  sheet.add("waste", Product{}, {"purge"}, {});
  const Plant plant(sheet, Recycles::sequential);
  BOOST_TEST(plant.torn_streams().at(0).bounds.total().hi() < infinity);
  const Result result = checked_solve(plant.model());
  BOOST_TEST(!intersect(bounds(result), bounds(checked_solve(Plant(sheet).model()))).is_empty());

  const Report report = plant.report(result);
  const Stream<double>&vapour = report.stream("vapour"), &liquid = report.stream("liquid");
  const double k = (vapour[0] / vapour.total()) / (liquid[0] / liquid.total());
  BOOST_TEST(k == 5 / report.value("drum.pressure"), boost::test_tools::tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(a_reactant_that_runs_out_limits_the_conversion) {
  Flowsheet sheet({"A", "B", "C"});
  sheet.add("feed", Feed{{{"A", 0.5}, {"B", 0.5}}, 12}, {}, {"in"});
  sheet.add("reactor", ConversionReactor{{{"A", -2}, {"B", -3}, {"C", 1}}, "A"}, {"in"}, {"out"});
  sheet.add("column", Separator{{{"C", 1}}}, {"out"}, {"c", "rest"});
  sheet.add("sales", Product{.price = 1}, {"c"}, {});
  sheet.add("waste", Product{}, {"rest"}, {});
  BOOST_TEST(bounds(checked_solve(Plant(sheet).model())).contains(-2));
}

BOOST_AUTO_TEST_CASE(specifications_limits_and_whole_batches) {
  Flowsheet sheet({"A"});
  sheet.add("feed", Feed{{{"A", 1}}, integer_between(0, 20), 1}, {}, {"in"});
  sheet.add("split", Splitter{{between(0, 1), between(0, 1)}}, {"in"}, {"x", "y", "z"});
  sheet.add("X", Product{.price = 3}, {"x"}, {});
  sheet.add("Y", Product{.flow = 2}, {"y"}, {});
  sheet.add("Z", Product{.flow = between(1, infinity)}, {"z"}, {});
  sheet.limit("x", 4.5);
  BOOST_TEST(bounds(checked_solve(Plant(sheet).model())).contains(8 - 3 * 4.5));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace certopt::api::flowsheet::testing
