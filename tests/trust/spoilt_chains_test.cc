#include <map>

#include <fmt/core.h>

#include "feeds/simulator/price_path.h"
#include "monitor/alerts/alerter.h"
#include "tests/support/chains.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/read_file.h"
#include "tests/trust/spoilers.h"

namespace volmon {
namespace {

// How far a figure may be from the clean chain's, as a share of that or, if it is more, of `floor`.
struct Headline {
  Metric metric;
  double after_one_quote;
  double after_anything;
  double floor = 0;
};

constexpr auto kHeadlines = std::to_array<Headline>({
    {Metric::kIndex30d, 0.02, 0.12},
    {Metric::kIndexSkew, 0.04, 0.12},
    {Metric::kSwap1m, 0.02, 0.10},
    {Metric::kIvAtm, 0.02, 0.08},
    {Metric::kQVol, 0.02, 0.08},
    {Metric::kQCrash, 0.10, 0.30, 0.02},
    {Metric::kVrp1m, 0.04, 0.25},
    {Metric::kErp1m, 0.10, 0.30, 5},
});

using Figures = std::map<Metric, Value>;

EngineOptions OptionsFor(const Chain& chain) {
  EngineOptions options;
  options.history[Symbol()] =
      MakeHistory(std::chrono::floor<std::chrono::days>(chain.time) - Days(1), 60);
  return options;
}

Figures FiguresOf(const Chain& chain) {
  EngineOptions options = OptionsFor(chain);
  for (const Headline& headline : kHeadlines)
    options.models.on_demand.insert(InfoOf(headline.metric).family);
  EngineBench bench(options);
  bench.Send(chain.time, chain.quotes);
  bench.engine().Report(Symbol("SPX"), chain.time);
  Figures figures;
  // A chain that has lost every quote gives no reading.
  for (const Headline& headline : kHeadlines) figures[headline.metric] = {};
  for (const Reading& reading : bench.readings()) {
    for (const Value& value : reading.values) figures[value.metric] = value;
  }
  return figures;
}

std::vector<Chain> SimulatedChains() {
  const Time now = At("2024-03-13 16:15");
  const auto chain_of = [&](const char* name, const Model& model, double step, double half_spread) {
    Chain chain{name, now};
    for (const int days : {9, 16, 23, 37, 44, 65}) {
      const Ladder ladder = MakeLadder(model(days / 365.0), 1000, 9000, step, half_spread);
      std::ranges::copy(QuotesOf(ladder, now + Days(days)), std::back_inserter(chain.quotes));
    }
    return chain;
  };
  return {chain_of("an index", BatesModel(World::kRiskNeutral, 0.03), 25, 0.1),
          chain_of("a stock", BatesModel({2, 0.15, 0.8, -0.4}, 0.15), 100, 1)};
}

std::vector<Chain> RealChains() {
  std::vector<Chain> chains;
  for (const char* name :
       {"options/spx_close_2026-07-29.csv.gz", "options/cboe_web_2023-09-14.csv",
        "options/cboe_web_2020-03-22.dat", "options/optionmetrics_2011-09-15.csv",
        "options/cboe_rut_2023-09-20.json", "markets/spy_2026-08-14.csv.gz"}) {
    Chain& chain = chains.emplace_back(Chain{name});
    for (const Event& event : ReadPaths({RealData(name)}).events) {
      const auto* quote = std::get_if<Quote>(&event.body);
      if (quote == nullptr || quote->expiry > event.time + Days(70)) continue;
      chain.time = event.time;
      // Dailies would only slow the fits.
      if (std::chrono::weekday{std::chrono::floor<std::chrono::days>(quote->expiry)} ==
          std::chrono::Friday)
        chain.quotes.push_back(*quote);
    }
  }
  return chains;
}

constexpr unsigned kSpoilingsOfEach = 300;

enum class Harm : bool { kOneQuote, kAnything };

std::string SpoilBy(Harm harm, std::mt19937& random, Chain& chain) {
  const auto one_of = [&](const auto& spoilers) {
    return Spoil(spoilers[random() % spoilers.size()], random, chain);
  };
  if (harm == Harm::kOneQuote) return one_of(kOneQuoteSpoilers);
  std::string done = one_of(kManyQuoteSpoilers);
  for (auto left = 1 + random() % 2; left > 0; --left)
    done += random() % 3 == 0 ? one_of(kManyQuoteSpoilers) : one_of(kOneQuoteSpoilers);
  return done;
}

// Also prints how often each figure keeps a value, and how far it then is at worst.
void ExpectRightOrNone(const std::vector<Chain>& chains, Harm harm, double least_share_kept) {
  struct Tally {
    int tried = 0;
    int kept = 0;
    int within_a_hundredth = 0;
    double worst = 0;
  };
  std::map<Metric, Tally> tallies;
  for (const Chain& clean : chains) {
    const Figures right = FiguresOf(clean);
    for (unsigned seed = 1; seed <= kSpoilingsOfEach; ++seed) {
      std::mt19937 random(seed);
      Chain spoilt = clean;
      const std::string done = SpoilBy(harm, random, spoilt);
      const Figures figures = FiguresOf(spoilt);
      for (const auto& [metric, after_one_quote, after_anything, floor] : kHeadlines) {
        ASSERT_TRUE(right.at(metric).ok())
            << clean.name << ": " << InfoOf(metric).name << ": " << right.at(metric).reason;
        Tally& tally = tallies[metric];
        ++tally.tried;
        if (!figures.at(metric).ok()) continue;
        // A premium is a difference, and may be near zero.
        const double scale = metric == Metric::kVrp1m
                                 ? std::pow(right.at(Metric::kIndex30d).number, 2)
                                 : std::max(std::abs(right.at(metric).number), floor);
        const double distance =
            std::abs(figures.at(metric).number - right.at(metric).number) / scale;
        EXPECT_LE(distance, harm == Harm::kOneQuote ? after_one_quote : after_anything)
            << InfoOf(metric).name << " of " << clean.name << ", seed " << seed << ": " << done;
        ++tally.kept;
        if (distance <= 0.01) ++tally.within_a_hundredth;
        tally.worst = std::max(tally.worst, distance);
      }
    }
  }
  for (const auto& [metric, tally] : tallies) {
    const auto percent = [tried = tally.tried](int count) { return 100.0 * count / tried; };
    fmt::print(
        "{:<12} of {}: {:5.1f}% within 1%, {:5.1f}% further, {:5.1f}% no value; at worst {:.1f}% "
        "off\n",
        InfoOf(metric).name, tally.tried, percent(tally.within_a_hundredth),
        percent(tally.kept - tally.within_a_hundredth), percent(tally.tried - tally.kept),
        100 * tally.worst);
    EXPECT_GE(tally.kept, least_share_kept * tally.tried) << InfoOf(metric).name;
  }
}

// Plays a clean chain, then each minute the same with one other quote spoilt.
void ExpectNoAlertFromOneQuote(Chain clean) {
  clean.time =
      Calendar().SessionOnOrBefore(std::chrono::floor<std::chrono::days>(clean.time)).open + 1h;
  EngineBench bench(OptionsFor(clean));
  bench.Send(clean.time, clean.quotes);
  bench.engine().Finish();
  const std::size_t clean_readings = bench.readings().size();
  std::mt19937 random(1);
  for (int minute = 1; minute <= 40; ++minute) {
    Chain spoilt = clean;
    SpoilBy(Harm::kOneQuote, random, spoilt);
    bench.Send(clean.time + minute * 1min, spoilt.quotes);
  }
  bench.engine().Finish();

  std::vector<std::string> alerts;
  Alerter alerter(ParseRules(DefaultRulesText(), "the default rules"),
                  [&](const Alert& alert) { alerts.push_back(alert.rule + ": " + alert.message); });
  for (std::size_t i = 0; i < bench.readings().size(); ++i) {
    if (i == clean_readings) alerts.clear();  // A stressed market has alerts of its own.
    alerter.Observe(bench.readings()[i]);
  }
  EXPECT_EQ(alerts, std::vector<std::string>()) << clean.name;
}

TEST(SpoiltChains, OneBadQuoteBarelyMovesAFigure) {
  ExpectRightOrNone(SimulatedChains(), Harm::kOneQuote, 0.95);
}

TEST(SpoiltChains, AfterSeveralFaultsAFigureIsRightOrAbsent) {
  ExpectRightOrNone(SimulatedChains(), Harm::kAnything, 0.5);
}

TEST(SpoiltChains, OneBadQuoteFiresNoAlert) {
  for (const Chain& chain : SimulatedChains()) ExpectNoAlertFromOneQuote(chain);
}

TEST(RealDataSpoilt, OneBadQuoteBarelyMovesAFigure) {
  SKIP_WITHOUT_REAL_DATA();
  ExpectRightOrNone(RealChains(), Harm::kOneQuote, 0.95);
}

TEST(RealDataSpoilt, AfterSeveralFaultsAFigureIsRightOrAbsent) {
  SKIP_WITHOUT_REAL_DATA();
  ExpectRightOrNone(RealChains(), Harm::kAnything, 0.5);
}

TEST(RealDataSpoilt, OneBadQuoteFiresNoAlert) {
  SKIP_WITHOUT_REAL_DATA();
  for (const Chain& chain : RealChains()) ExpectNoAlertFromOneQuote(chain);
}

}  // namespace
}  // namespace volmon
