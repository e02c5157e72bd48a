#include "engine/book/variance_strip.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include <gtest/gtest.h>

#include "engine/book/quote_screen.h"
#include "tests/support/chains.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

VarianceStrip StripOf(const Ladder& ladder) {
  VarianceStrip strip;
  strip.Assign(ladder);
  return strip;
}

// Cboe's method, straight from its text and in floating point.
std::optional<double> Recompute(const std::map<double, StrikeQuotes>& book,
                                double inverse_discount_factor) {
  std::optional<double> forward;
  double least = 1e300;
  for (const auto& [strike, row] : book) {
    const double gap = row.call.mid() - row.put.mid();
    if (row.call.ask == 0 || row.put.ask == 0 || std::abs(gap) >= least - 1e-9) continue;
    least = std::abs(gap);
    forward = strike + inverse_discount_factor * gap;
  }
  std::optional<double> k0;
  for (const auto& [strike, row] : book) {
    if (forward && strike <= *forward && row.put.two_sided()) k0 = strike;
  }
  if (!k0) return std::nullopt;
  const StrikeQuotes& centre = book.at(*k0);
  const double call = centre.call.two_sided()
                          ? centre.call.mid()
                          : centre.put.mid() + (*forward - *k0) / inverse_discount_factor;
  std::map<double, double> used{{*k0, (call + centre.put.mid()) / 2}};
  const auto walk = [&](auto row, auto end, BidAsk StrikeQuotes::*side) {
    int count = 0;
    for (int zeros = 0; row != end && zeros < 2; ++row) {
      const BidAsk& quote = row->second.*side;
      if (!quote.listed) continue;
      zeros = quote.two_sided() ? 0 : zeros + 1;
      if (quote.two_sided()) used[row->first] = quote.mid();
      count += quote.two_sided() ? 1 : 0;
    }
    return count;
  };
  const int puts =
      walk(std::make_reverse_iterator(book.find(*k0)), book.rend(), &StrikeQuotes::put);
  const int calls = walk(book.upper_bound(*k0), book.end(), &StrikeQuotes::call);
  if (puts < 2 || calls < 2) return std::nullopt;
  const std::vector<std::pair<double, double>> strip(used.begin(), used.end());
  double sum = 0;
  for (std::size_t i = 0; i < strip.size(); ++i) {
    const std::size_t below = std::max<std::size_t>(i, 1) - 1;
    const std::size_t above = std::min(i + 1, strip.size() - 1);
    const double width =
        (strip[above].first - strip[below].first) / static_cast<double>(above - below);
    sum += width / (strip[i].first * strip[i].first) * inverse_discount_factor * strip[i].second;
  }
  const double variance = 2 * sum - std::pow(*forward / *k0 - 1, 2);
  return variance > 0 ? std::optional(variance) : std::nullopt;
}

// A quote that is no market is as if it were not listed, except that a zero bid still ends a strip.
std::map<double, StrikeQuotes> WithoutFaults(const Ladder& ladder) {
  QuoteScreen screen;
  screen.Update(ladder);
  std::map<double, StrikeQuotes> book;
  for (std::size_t row = 0; row < ladder.size(); ++row) {
    StrikeQuotes& quotes = book[ladder[row].strike] = ladder[row];
    if (!screen.Passes(row, Right::kCall)) quotes.call = {.listed = quotes.call.bid == 0};
    if (!screen.Passes(row, Right::kPut)) quotes.put = {.listed = quotes.put.bid == 0};
  }
  return book;
}

// A market whose forward wanders, with quotes on a coarse tick so that ties occur, and with zero
// bids, zero asks and new strikes.
class RandomMarket {
 public:
  explicit RandomMarket(unsigned seed) : random_(seed) {}

  bool Chance(double probability) { return std::bernoulli_distribution(probability)(random_); }

  Quote Next() {
    if (Chance(0.02)) forward_ = std::uniform_real_distribution(92.0, 108.0)(random_);
    Quote quote{.strike = 70 + 2.5 * std::uniform_int_distribution(0, 24)(random_),
                .right = Chance(0.5) ? Right::kCall : Right::kPut};
    quote.bid = std::floor(BlackFormula(quote.right, forward_, quote.strike, 0.15) * 4) / 4;
    quote.ask = quote.bid + (Chance(0.5) ? 0.25 : 0.5);
    if (Chance(0.1)) quote.bid = 0;
    if (Chance(0.03)) quote.ask = 0;
    return quote;
  }

 private:
  std::mt19937 random_;
  double forward_ = 100;
};

TEST(IndexProperty, TheIncrementalStripEqualsAFullRecomputation) {
  constexpr double kGrowth = 1.004;
  int values = 0;
  for (unsigned seed = 1; seed <= 60; ++seed) {
    RandomMarket market(seed);
    VarianceStrip strip;
    std::map<double, StrikeQuotes> book;
    for (int step = 0; step < 1500; ++step) {
      if (market.Chance(0.002)) {
        strip.Clear();
        for (auto& [strike, row] : book) row = {strike};
      }
      const Quote quote = market.Next();
      strip.Update(quote);
      StrikeQuotes& row = book.try_emplace(quote.strike, StrikeQuotes{quote.strike}).first->second;
      (quote.right == Right::kCall ? row.call : row.put) = {quote.bid, quote.ask, true};
      if (market.Chance(0.3)) continue;  // Several quotes may share a time.

      const Outcome<StripValue> incremental = strip.Evaluate(kGrowth);
      Ladder ladder;
      for (const auto& [strike, quotes] : book) ladder.push_back(quotes);
      const std::optional<double> plain = Recompute(WithoutFaults(ladder), kGrowth);
      ASSERT_EQ(static_cast<bool>(incremental), plain.has_value())
          << "seed " << seed << " step " << step;
      if (!plain) continue;
      ASSERT_NEAR(incremental->variance.value, *plain, 1e-12)
          << "seed " << seed << " step " << step;
      ASSERT_EQ(incremental->variance.value, StripOf(ladder).Evaluate(kGrowth)->variance.value)
          << "seed " << seed << " step " << step;
      VarianceStrip fresh = StripOf(ladder);
      const StripSums expected = fresh.Sums(*fresh.Evaluate(kGrowth), kGrowth);
      const StripSums sums = strip.Sums(*incremental, kGrowth);
      ASSERT_EQ(std::tie(sums.ux, sums.ux2, sums.entropy),
                std::tie(expected.ux, expected.ux2, expected.entropy));
      const StripValue fresh_value = *fresh.Evaluate(kGrowth);
      const StripFit& expected_fit = fresh.Fit(fresh_value, kGrowth);
      const StripFit& fit = strip.Fit(*incremental, kGrowth);
      ASSERT_EQ(fit.variance.optional().value_or(TotalVariance{}).value,
                expected_fit.variance.optional().value_or(TotalVariance{}).value);
      ASSERT_EQ(
          std::tie(fit.tails.value, incremental->half_band.value, incremental->left_out),
          std::tie(expected_fit.tails.value, fresh_value.half_band.value, fresh_value.left_out));
      ++values;
    }
  }
  EXPECT_GT(values, 40'000);
}

TEST(Index, OnlyTwoZeroBidsInARowEndTheStrip) {
  Ladder ladder = MakeLadder(FlatPricer(100.2, 0.05), 96, 104, 1, 0.01);
  for (const double bid : {0.08, 0.0, 0.05, 0.0, 0.03, 0.0, 0.0, 0.02}) {
    ladder.push_back({.strike = ladder.back().strike + 1, .call = {bid, bid + 0.06, true}});
  }
  const StripValue all = *StripOf(ladder).Evaluate(1);
  EXPECT_EQ(all.strikes, 9 + 3);
  ladder.pop_back();
  EXPECT_EQ(StripOf(ladder).Evaluate(1)->variance.value, all.variance.value);
  ladder.resize(ladder.size() - 3);
  EXPECT_LT(StripOf(ladder).Evaluate(1)->variance.value, all.variance.value);
}

TEST(Index, AStrikeQuotedAtZeroCannotSetTheForward) {
  Ladder ladder = MakeLadder(FlatPricer(100.2, 0.05), 90, 110, 1, 0.01);
  ladder[3].call = ladder[3].put = {0, 0, true};
  EXPECT_NEAR(StripOf(ladder).Evaluate(1)->forward, 100.2, 1e-12);
}

TEST(Index, TheFitOfAStripGivesTheSwapOfASkewedModelThoughStrikesAreFew) {
  const Bates model{1.5, 0.06, 0.9, -0.75};
  const double swap = model.SwapVariance(0.04, 0.1).value;
  VarianceStrip strip = StripOf(MakeLadder(BatesModel(model, 0.04)(0.1), 3000, 6600, 300, 0));
  const StripValue value = *strip.Evaluate(1);
  EXPECT_GT(value.variance.value, 1.1 * swap);
  EXPECT_NEAR(strip.Fit(value, 1).variance->value, swap, 0.03 * swap);
}

TEST(Index, ADenseStripGivesBlacksVariance) {
  const Ladder ladder = MakeLadder(FlatPricer(100.03, 0.1, 0.99), 40, 220, 0.1, 0);
  EXPECT_NEAR(StripOf(ladder).Evaluate(1 / 0.99)->variance.value, 0.01, 1e-6);
}

}  // namespace
}  // namespace volmon
