// Solving, checking and verifying through the public headers.
#include <future>

#include "api/fixtures.hpp"

namespace certopt::api {
namespace {

Model haverly(int number) {
  return Model::read("problems/androulakis-maranas-floudas/haverly" + std::to_string(number) +
                     ".mod");
}

// A binary sequence of least autocorrelation, too long to close soon.
Model endless() {
  return Model::parse(
      "var b{1..28} binary; minimize energy:"
      "sum{k in 1..27} (sum{i in 1..28-k} (2*b[i] - 1) * (2*b[i+k] - 1))^2;");
}

bool same_search(const Result& a, const Result& b) {
  return a.lower == b.lower && a.upper == b.upper && a.nodes == b.nodes;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(run, Scratch)

BOOST_AUTO_TEST_CASE(the_callers_rounding_mode_neither_matters_nor_changes) {
  const Result expected = solve(haverly(1));
  BOOST_TEST(name(expected.status) == "optimal");
  for (const int mode : rounding_modes) {
    std::fesetround(mode);
    const Model model = haverly(1);
    Options options;
    options.set("abs_gap", 1e-6).certificate = folder / "proof.cert";
    BOOST_TEST(same_search(solve(model, options), expected));
    BOOST_TEST(check(model, options.certificate).valid);
    BOOST_TEST(refuses<std::system_error>([&] { check(model, folder / "none"); }, "none"));
    BOOST_TEST(rounds(mode));
  }
}

BOOST_AUTO_TEST_CASE(threads_get_the_answers_of_a_single_thread) {
  const std::array models{haverly(1), haverly(2), haverly(3)};
  const auto checked_solve = [&](int job) {
    const Model& model = models.at(job % 3);
    Options options;
    options.set("threads", 1).set("lp", job % 2 == 0 ? "clp" : "dense").certificate =
        folder / std::to_string(job);
    const Result result = solve(model, options);
    return std::pair(result, check(model, options.certificate));
  };
  std::vector<std::future<std::pair<Result, Verdict>>> jobs(12);
  for (int job = 0; job < 12; ++job) jobs[job] = std::async(std::launch::async, checked_solve, job);
  for (int job = 0; job < 12; ++job) {
    const auto [result, verdict] = jobs[job].get();
    BOOST_TEST(verdict.valid, verdict.error);
    BOOST_TEST(same_search(result, checked_solve(job).first));
  }
}

BOOST_AUTO_TEST_CASE(a_cancelled_run_has_a_valid_certificate) {
  const Model model = endless();
  std::atomic<bool> stop = false;
  Options options;
  options.certificate = folder / "proof.cert";
  options.interrupt = &stop;
  options.progress = [&](const Progress& now) {
    BOOST_TEST((now.nodes > 0 && rounds(FE_TONEAREST)));
    stop = true;
  };
  std::fesetround(FE_DOWNWARD);
  // The second run is cancelled before it starts.
  for (int run = 0; run < 2; ++run) {
    const Result result = solve(model, options);
    BOOST_TEST(name(result.reason) == "interrupt");
    const Verdict verdict = check(model, options.certificate);
    BOOST_TEST((verdict.valid && verdict.lower >= result.lower));
  }
}

BOOST_AUTO_TEST_CASE(an_exception_from_the_callback_reaches_the_caller) {
  Options options;
  options.certificate = folder / "proof.cert";
  options.progress = [](const Progress&) { throw std::domain_error("enough"); };
  std::fesetround(FE_UPWARD);
  BOOST_TEST(refuses<std::domain_error>([&] { solve(endless(), options); }, "enough"));
  BOOST_TEST(rounds(FE_UPWARD));
  BOOST_TEST(is_empty(folder));
}

BOOST_AUTO_TEST_CASE(a_file_that_fails_throws_unless_someone_listens) {
  Options options;
  options.certificate = "/dev/full";
  BOOST_TEST(refuses<std::system_error>([&] { solve(haverly(1), options); }, "/dev/full"));
  std::error_code cause;
  options.write_failed = [&](const std::system_error& error) { cause = error.code(); };
  BOOST_TEST(name(solve(haverly(1), options).status) == "optimal");
  BOOST_TEST((cause == std::errc::no_space_on_device));
}

BOOST_AUTO_TEST_CASE(a_trace_has_the_bounds_and_every_box) {
  const Model model = Model::parse(
      "var x >= -3, <= 3; var y >= -2, <= 2; maximize f: sin(3*x*y) + cos(5*x + y) - x^2/9;");
  Options options;
  options.set("method", "interval").trace = true;
  const Result result = solve(model, options);
  BOOST_TEST(result.explored.size() == result.nodes);
  BOOST_TEST(result.explored.front().box.at(1).hi() == 2);
  BOOST_TEST_REQUIRE(result.history.size() > 2);
  for (const Progress& now : result.history)
    BOOST_TEST((now.lower <= result.lower && now.upper >= result.upper));
  BOOST_TEST(result.history.back().upper == result.upper);
}

BOOST_AUTO_TEST_CASE(options_come_from_the_solvers_table) {
  Options options;
  for (const OptionDescription& option : option_descriptions())
    BOOST_TEST(refuses([&] { options.set(option.name, "-1x"); }, option.name));
  BOOST_TEST(refuses([&] { options.set("time-limt", 1); }, "did you mean 'time-limit'"));
  BOOST_TEST(options.get("abs_gap") == "1e-6");
  BOOST_TEST(name(solve(endless(), Options().set("node_limit", 3)).reason) == "nodes");

  const Model model = Model::parse("var x >= 0, <= 1; s.t. c: x >= 1.05;");
  options.certificate = folder / "proof.cert";
  BOOST_TEST(name(solve(model, options).status) == "infeasible");
  BOOST_TEST(check(model, options.certificate).infeasible);
  BOOST_TEST(name(solve(model, options.set("relax", 0.1)).status) == "optimal");
  BOOST_TEST(check(model, options.certificate).relax == "0.1");
  BOOST_TEST(!check(haverly(1), options.certificate).valid);
}

BOOST_AUTO_TEST_CASE(a_start_must_be_a_point_of_the_model) {
  Options options;
  options.start = solve(haverly(1)).point;
  BOOST_TEST(solve(haverly(1), options).lower > 399.999);
  BOOST_TEST(refuses([&] { solve(endless(), options); }, "not those of the model"));
}

BOOST_AUTO_TEST_CASE(verify_judges_points_and_claims) {
  const Model model = Model::parse("var x >= 0, <= 2; minimize f: x; s.t. c: 3*x >= 1;");
  const auto judged = [&](const Expression& x) {
    Claims claims;
    claims.point = Point(model, {x});
    return verify(model, claims);
  };
  const auto words = [&](const Expression& x) {
    const Judgement judgement = judged(x);
    return std::string(name(*judgement.feasibility)) + " " +
           std::string(name(judgement.optimality));
  };
  BOOST_TEST(words(decimal("1/3")) == "feasible optimal");
  BOOST_TEST(words(0.333333333_dec) == "near-feasible optimal");
  BOOST_TEST(words(1) == "feasible suboptimal");
  BOOST_TEST(words(0) == "infeasible super-optimal");
  BOOST_TEST(judged(0).violations.at(0).name == "c");
  BOOST_TEST(judged(0.333333333_dec).nearby.value().distance < 1e-6);

  Claims claims;
  BOOST_TEST(refuses([&] { verify(model, claims); }, "nothing to verify"));
  claims.bound = 0.25;
  claims.infeasible = true;
  const Judgement judgement = verify(model, claims);
  BOOST_TEST(name(judgement.bound.value()) == "confirmed");
  BOOST_TEST(name(judgement.infeasible.value()) == "refuted");
  BOOST_TEST(!judgement.confirmed);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace certopt::api
