#include <cmath>

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <ql/experimental/volatility/sviinterpolation.hpp>
#include <ql/pricingengines/blackformula.hpp>

#include "base/error.h"
#include "bench/benches.h"
#include "bench/measure.h"
#include "bench/workload.h"
#include "engine/pipeline/engine.h"
#include "engine/pipeline/model_lane.h"
#include "engine/surface/implied_volatility.h"

namespace volmon {
namespace {

namespace ql = QuantLib;

// Successive seconds of the market, in each of which most contracts are quoted anew.
std::vector<ModelJob> Jobs(std::size_t count) {
  const Workload& work = FullChain();
  const Symbol name("SPX");
  std::vector<ModelJob> jobs;
  Engine engine(
      work.options, [](const Reading& /*reading*/) {},
      [&](ModelJob job) { jobs.push_back(std::move(job)); });
  Time now = work.time;
  for (const Quote& quote : work.chain) engine.Apply({now, name, quote});
  const std::size_t each = 2 * work.chain.size();
  for (std::size_t i = 0; const Quote& quote : Requotes(work.chain, count * each))
    engine.Apply({i++ % each == 0 ? now += 1s : now, name, quote});
  return jobs;
}

struct Smile {
  std::vector<VolatilityPoint> points;
  double scale = 0;
};

// Of the expiries from 8 to 366 days.
std::vector<Smile> Smiles() {
  std::vector<Smile> smiles;
  for (const FittedExpiry& expiry : SurfaceFitter().Prepare(*Jobs(1).front().chain, {})) {
    const double years = expiry.term.years;
    if (!expiry.work || years < YearsOf(Days(8)) || years > YearsOf(Days(366))) continue;
    smiles.push_back(
        {VolatilityPoints(expiry.work->smile, years), SviScale(expiry.work->smile, years)});
  }
  return smiles;
}

// One attempt, with equal weights, from a typical smile: from its own start it takes far longer.
SviFit FitWithQuantLib(const Smile& smile) {
  std::vector<double> strikes;
  std::vector<double> volatilities;
  for (const VolatilityPoint& point : smile.points) {
    strikes.push_back(std::exp(point.k));
    volatilities.push_back(point.volatility);
  }
  const double years = smile.points.front().years;
  const double forward = 1;
  const double s = smile.scale * std::sqrt(years);
  const Svi start = kTypicalSmile.Raw(s);
  ql::SviInterpolation fit(strikes.begin(), strikes.end(), volatilities.begin(), years, forward,
                           start.a, start.b, start.sigma, start.rho, start.m, false, false, false,
                           false, false, false, nullptr, nullptr, 0.002, false, 1);
  fit.update();
  const auto count = static_cast<double>(strikes.size());
  return {{fit.a() / (s * s), fit.b() / s, fit.rho(), fit.m() / s, fit.sigma() / s},
          s,
          {100 * fit.rmsError() * std::sqrt((count - 1) / count)}};
}

double SecondsOfQuantLibFit(const std::vector<Smile>& smiles) {
  return SecondsOf([&] {
           for (const Smile& smile : smiles) benchmark::DoNotOptimize(FitWithQuantLib(smile));
         }) /
         static_cast<double>(smiles.size());
}

}  // namespace

void BenchImpliedVolatility() {
  std::vector<std::vector<OptionPrice>> expiries;
  double count = 0;
  for (const FittedExpiry& expiry : SurfaceFitter().Prepare(*Jobs(1).front().chain, {})) {
    if (!expiry.work) continue;
    std::vector<OptionPrice>& options = expiries.emplace_back();
    for (const SmileQuote& quote : expiry.work->smile.quotes) {
      if (quote.bid > 0) options.push_back({quote.k, quote.mid()});
    }
    count += static_cast<double>(options.size());
  }
  double ours = 0;
  double theirs = 0;
  const double our_seconds = SecondsOf([&] {
    ours = 0;
    for (const std::vector<OptionPrice>& options : expiries) {
      for (const ImpliedVolatility& implied : ImplyVolatilities(options)) ours += implied.total;
    }
  });
  const double their_seconds = SecondsOf([&] {
    theirs = 0;
    for (const std::vector<OptionPrice>& options : expiries) {
      for (const auto& [k, price] : options) {
        theirs +=
            ql::blackFormulaImpliedStdDev(k < 0 ? ql::Option::Put : ql::Option::Call, std::exp(k),
                                          1, price, 1, 0, ql::Null<double>(), 1e-12);
      }
    }
  });
  if (!(std::abs(ours - theirs) < 1e-12 * count))
    throw Error("the volatilities sum to {}, and QuantLib's to {}", ours, theirs);
  PrintFaster(30, "Implied volatility", our_seconds / count, their_seconds / count);
}

void BenchSvi() {
  const std::vector<Smile> smiles = Smiles();
  const double their_seconds = SecondsOfQuantLibFit(smiles);
  // QuantLib allows butterfly arbitrage, so the errors are compared with ours allowing it too.
  for (const auto& [rule, work] :
       {std::pair(Butterflies::kForbidden, "SVI fit of one expiry, cold"),
        {Butterflies::kAllowed, "The same allowing arbitrage, as QuantLib does"}}) {
    const double seconds = SecondsOf([&, butterflies = rule] {
      for (const Smile& smile : smiles)
        benchmark::DoNotOptimize(FitSvi(smile.points, smile.scale, butterflies));
    });
    PrintFaster(20, work, seconds / static_cast<double>(smiles.size()), their_seconds);
  }
  std::vector<double> ours;
  std::vector<double> theirs;
  std::size_t worst = 0;
  for (const Smile& smile : smiles) {
    ours.push_back(FitSvi(smile.points, smile.scale, Butterflies::kAllowed)->error.value);
    theirs.push_back(FitWithQuantLib(smile).error.value);
    if (ours.back() / theirs.back() > ours[worst] / theirs[worst]) worst = ours.size() - 1;
  }
  for (const auto& [work, our, their] :
       {std::tuple("Its error, on the median expiry", Quantile(ours, 0.5), Quantile(theirs, 0.5)),
        {"Its error, where it compares worst", ours[worst], theirs[worst]}}) {
    PrintAtMost(1, work, fmt::format("{:.3f} points", our), fmt::format("{:.3f} points", their),
                our / their);
  }
}

void BenchModels() {
  const std::vector<ModelJob> jobs = Jobs(4);
  ModelLane lane(FullChain().options.models,
                 [](const Reading& reading) { benchmark::DoNotOptimize(&reading); });
  const double seconds = SecondsOf([&] {
    for (const ModelJob& job : jobs) lane.Run(job);
  });
  PrintFaster(1, "Every model, with every expiry changed",
              seconds / static_cast<double>(jobs.size()), 5 * SecondsOfQuantLibFit(Smiles()));
}

}  // namespace volmon
