#include <bit>
#include <cmath>
#include <random>
#include <set>

#include "engine/index/skew_index.h"
#include "engine/index/volatility_index.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

class IndexTest : public testing::Test {
 protected:
  void Add(std::string_view expiry, Settlement settlement, double volatility, double rate = 0) {
    const double years = YearsOf(At(expiry) - now_);
    const Pricer pricer =
        FlatPricer(100.1, volatility * std::sqrt(std::max(years, 1e-6)), std::exp(-rate * years));
    for (const Quote& quote :
         QuotesOf(MakeLadder(pricer, lowest_, highest_, step_, 0), At(expiry), settlement))
      book_.Apply(now_, quote);
  }

  std::string Chosen(int days = 30) {
    const Outcome<VolatilityIndex> index = ComputeIndex(book_, days);
    if (!index) return std::string(index.why().reason);
    return FormatDate(index->terms.near.expiry->date()) + " " +
           FormatDate(index->terms.next.expiry->date());
  }

  static constexpr Settlement kAm = Settlement::kAm;
  static constexpr Settlement kPm = Settlement::kPm;
  double lowest_ = 50;
  double highest_ = 180;
  double step_ = 0.25;
  Time now_ = At("2024-03-15 10:00");
  Book book_{Market{}, nullptr, 15min};
};

TEST_F(IndexTest, InterpolatesTotalVarianceInTime) {
  Add("2024-04-12 16:00", kPm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.3);
  const double near = 28 * 1440 + 360;
  const double next = 35 * 1440 - 30;
  const double total = std::lerp(0.04 * near, 0.09 * next, (43'200 - near) / (next - near));
  EXPECT_NEAR(ComputeIndex(book_, 30)->level.value, 100 * std::sqrt(total / 43'200), 0.005);
}

TEST_F(IndexTest, UsesMonthliesAndEndOfWeekExpiriesOnly) {
  Add("2024-04-11 16:00", kPm, 0.2);
  Add("2024-04-05 16:00", kPm, 0.2);
  Add("2024-04-15 16:00", kPm, 0.2);
  Add("2024-04-19 16:00", kPm, 0.9);
  Add("2024-04-19 09:30", kAm, 0.2);
  EXPECT_EQ(Chosen(), "2024-04-05 2024-04-19");
  EXPECT_NEAR(ComputeIndex(book_, 30)->level.value, 20, 0.005);
}

TEST_F(IndexTest, SkipsANearTermUnderAWeekIfTwoLaterOnesExist) {
  Add("2024-03-20 09:30", kAm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  EXPECT_EQ(Chosen(), "2024-03-20 2024-04-19");
  Add("2024-05-17 09:30", kAm, 0.2);
  EXPECT_EQ(Chosen(), "2024-04-19 2024-05-17");
}

TEST_F(IndexTest, ANearTermOnNextFridayMorningIsAWeekAway) {
  for (const char* expiry : {"2024-03-22 09:30", "2024-04-19 09:30", "2024-05-17 09:30"})
    Add(expiry, kAm, 0.2);
  EXPECT_EQ(Chosen(), "2024-03-22 2024-04-19");
}

TEST_F(IndexTest, LongerIndicesTakeMonthEndsMonthliesAndQuarterlies) {
  now_ = At("2026-08-20 16:15");
  for (const char* day : {"2026-11-20", "2026-12-18", "2027-02-19", "2027-03-19", "2027-06-17",
                          "2027-08-20", "2027-09-17"})
    Add(std::string(day) + " 09:30", kAm, 0.2);
  for (const char* day : {"2026-11-24", "2026-11-30", "2027-02-26"})
    Add(std::string(day) + " 16:00", kPm, 0.2);
  EXPECT_EQ(Chosen(93), "2026-11-20 2026-11-30");
  EXPECT_EQ(Chosen(184), "2027-02-19 2027-03-19");
  EXPECT_EQ(Chosen(366), "2027-06-17 2027-09-17");
}

TEST_F(IndexTest, WithoutTheOfficialExpiriesItTakesOthersAndSaysSo) {
  Add("2025-02-21 16:00", kPm, 0.2);
  Add("2025-04-17 16:00", kPm, 0.2);
  EXPECT_NEAR(ComputeIndex(book_, 366)->level.value, 20, 0.05);
  EXPECT_TRUE(Contains(ComputeIndex(book_, 366)->caveat, "it uses others"));
}

TEST_F(IndexTest, HasNoValueFromExpiriesFarFromItsTarget) {
  for (const char* expiry : {"2024-03-15 16:00", "2024-04-12 16:00", "2024-04-19 16:00"})
    Add(expiry, kPm, 0.2);
  EXPECT_TRUE(Contains(Chosen(9), "too far from its target"));
  EXPECT_EQ(Chosen(30), "2024-04-12 2024-04-19");
}

TEST_F(IndexTest, HasNoValueWhenItsStrikesEndWhilePricesAreLarge) {
  lowest_ = 95;
  Add("2024-04-12 16:00", kPm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  EXPECT_TRUE(Contains(Chosen(), "while prices are still large"));
  EXPECT_FALSE(SkewTracker().Of(book_));
}

TEST_F(IndexTest, HasNoValueFarFromTheFitAsWhenStrikesAreTooFew) {
  step_ = 6.25;
  Add("2024-04-12 16:00", kPm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  EXPECT_TRUE(Contains(Chosen(), "far from the variance of a smile"));
}

TEST_F(IndexTest, PoorlyQuotedWeekliesGiveWayToMonthliesAndEveryCaveatIsTold) {
  Add("2024-04-02 09:30", kAm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  lowest_ = 97;
  Add("2024-04-12 16:00", kPm, 0.2);
  EXPECT_EQ(Chosen(), "2024-04-02 2024-04-19");
  EXPECT_TRUE(Contains(ComputeIndex(book_, 30)->caveat, "it uses monthly ones; no rate curve"));
}

TEST_F(IndexTest, HasNoValueWhenEveryAskIsAPlaceholder) {
  for (const char* expiry : {"2024-04-12 16:00", "2024-04-19 16:00"}) {
    for (Quote quote :
         QuotesOf(MakeLadder(FlatPricer(100.1, 0.06), 50, 180, 1, 0.01), At(expiry))) {
      quote.ask += 5;
      book_.Apply(now_, quote);
    }
  }
  EXPECT_TRUE(Contains(Chosen(), "spreads are too wide"));
}

TEST_F(IndexTest, OneBadQuoteIsLeftOutUntilItIsMended) {
  Add("2024-04-12 16:00", kPm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  IndexTracker index(30);
  const double clean = index.Of(book_)->level.value;
  book_.Apply(now_, {At("2024-04-12 16:00"), 94, 0.4, 199'999.99, Right::kPut, kPm});
  EXPECT_NEAR(index.Of(book_)->level.value, clean, 0.001);
  EXPECT_TRUE(Contains(index.Of(book_)->caveat, "no market"));
  // A stale put that equals its call would otherwise put the forward at 115.
  book_.Apply(now_, {At("2024-04-19 09:30"), 115, 0.02, 0.02, Right::kPut, kAm});
  EXPECT_NEAR(index.Of(book_)->terms.next.strip.forward, 100.1, 1e-6);
  Add("2024-04-12 16:00", kPm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  EXPECT_EQ(index.Of(book_)->level.value, clean);
}

TEST_F(IndexTest, TheSkewIndexHasNoValueWhenOneFarStrikeDecidesIt) {
  lowest_ = 80;
  Add("2024-04-10 09:30", kAm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  EXPECT_NEAR(SkewTracker().Of(book_)->level, 100, 0.5);
  book_.Apply(now_, {At("2024-04-19 09:30"), 35, 0.002, 0.002, Right::kPut, kAm});
  EXPECT_TRUE(Contains(SkewTracker().Of(book_).why().reason, "disagree"));
}

TEST_F(IndexTest, ANegativeExtrapolationIsNoValueWithAReason) {
  Add("2024-04-20 10:00", kAm, 0.1);
  Add("2024-04-27 10:00", kAm, std::sqrt(0.1));
  EXPECT_TRUE(Contains(Chosen(), "negative variance"));
}

TEST_F(IndexTest, OnAThirdFridayTheAmSeriesHasExpiredAndThePmHasSixHours) {
  Add("2024-03-15 09:30", kAm, 0.2);
  Add("2024-03-15 16:00", kPm, 0.2);
  ASSERT_EQ(book_.expiries().size(), 1U);
  EXPECT_EQ(book_.expiries()[0].settlement(), kPm);
  EXPECT_DOUBLE_EQ(book_.expiries()[0].TermAt(now_).years, 360 / 525'600.0);
}

TEST_F(IndexTest, WithoutACurveParityGivesTheRateAndItSaysSo) {
  Add("2024-04-12 16:00", kPm, 0.2, 0.053);
  Add("2024-04-19 09:30", kAm, 0.2, 0.053);
  const VolatilityIndex index = *ComputeIndex(book_, 30);
  EXPECT_NEAR(std::log(index.terms.near.term.inverse_discount_factor) / index.terms.near.term.years,
              0.053, 1e-8);
  EXPECT_TRUE(Contains(index.caveat, "parity"));
}

TEST_F(IndexTest, AStaleExpiryIsPassedOver) {
  Add("2024-04-12 16:00", kPm, 0.9);
  now_ += 16min;
  Add("2024-04-05 16:00", kPm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  EXPECT_EQ(Chosen(), "2024-04-05 2024-04-19");
}

TEST_F(IndexTest, EveryTargetReadsItsOwnPartOfTheCurve) {
  // Total variance is 0.01 T + 0.02 T^2, and each target has an expiry within days on either side.
  const auto volatility = [](double days) { return std::sqrt(0.01 + 0.02 * days / 365); };
  for (const int target : {9, 30, 93, 184, 366}) {
    for (const int days : {target - 1, target + 2})
      Add(FormatTime(now_ + Days(days)), kAm, volatility(days));
  }
  for (const int target : {9, 30, 93, 184, 366}) {
    EXPECT_NEAR(ComputeIndex(book_, target)->level.value, 100 * volatility(target), 0.03) << target;
  }
}

TEST_F(IndexTest, TheSkewIndexGivesTheSkewnessOfAKnownLaw) {
  // The log return is -0.1 with chance 0.2, and otherwise 0.02, plus normal noise of 0.04.
  const double scale = 100.1 / (0.2 * std::exp(-0.1) + 0.8 * std::exp(0.02));
  const Pricer pricer = [&](Right right, double strike) {
    return 0.2 * BlackFormula(right, scale * std::exp(-0.1), strike, 0.04) +
           0.8 * BlackFormula(right, scale * std::exp(0.02), strike, 0.04);
  };
  for (const char* expiry : {"2024-04-10 09:30", "2024-04-19 09:30"}) {
    for (const Quote& quote : QuotesOf(MakeLadder(pricer, 60, 140, 0.25, 0), At(expiry)))
      book_.Apply(now_, quote);
  }
  const double skewness =
      -0.16 * 0.6 * std::pow(0.12, 3) / std::pow(0.16 * 0.12 * 0.12 + 0.04 * 0.04, 1.5);
  EXPECT_NEAR(SkewTracker().Of(book_)->level, 100 - 10 * skewness, 0.01);
}

TEST_F(IndexTest, ASnapshotReplacesTheBook) {
  Add("2024-04-12 16:00", kPm, 0.2);
  Add("2024-04-19 09:30", kAm, 0.2);
  book_.Apply(now_ + 1s, {At("2024-04-12 16:00"), 100, 1, 2, Right::kCall, kPm, true});
  EXPECT_FALSE(ComputeIndex(book_, 30));
}

// The strip's own property test checks each expiry against the formula. This one checks the rest:
// the choice of terms and the rates from parity.
TEST(IndexProperty, TheIncrementalIndexEqualsThatOfAFreshBook) {
  const std::vector<Time> expiries{At("2024-04-05 16:00"), At("2024-04-12 16:00"),
                                   At("2024-04-19 16:00")};
  int values = 0;
  for (unsigned seed = 1; seed <= 20; ++seed) {
    std::mt19937 random(seed);
    const auto draw = [&](int count) {
      return std::uniform_int_distribution(0, count - 1)(random);
    };
    Book book(Market{}, nullptr, 24h);
    std::vector<Quote> quotes;
    Time now = At("2024-03-15 10:00");
    double forward = 100;
    for (int step = 0; step < 700; ++step) {
      now += draw(3) * 1s;
      if (draw(50) == 0) forward = 96 + draw(80) / 10.0;
      Quote quote{.expiry = expiries[draw(3)],
                  .strike = 79.0 + 3 * draw(16),
                  .right = static_cast<Right>(draw(2))};
      quote.ask = BlackFormula(quote.right, forward, quote.strike, 0.1) + 0.05;
      quote.bid = draw(10) == 0 ? 0 : std::max(quote.ask - 0.1, 0.0);
      book.Apply(now, quote);
      quotes.push_back(quote);

      Book fresh(Market{}, nullptr, 24h);
      for (const Quote& each : quotes) fresh.Apply(now, each);
      const Outcome<VolatilityIndex> incremental = ComputeIndex(book, 30);
      const Outcome<VolatilityIndex> recomputed = ComputeIndex(fresh, 30);
      ASSERT_EQ(incremental.why().reason, recomputed.why().reason)
          << "seed " << seed << " step " << step;
      if (!incremental) continue;
      ASSERT_EQ(incremental->level.value, recomputed->level.value)
          << "seed " << seed << " step " << step;
      ++values;
    }
  }
  EXPECT_GT(values, 5000);
}

TEST_F(IndexTest, ATrackerAlwaysEqualsAFreshChoice) {
  std::vector<Quote> quotes;
  for (int days = 1; days < 70; days += 3) {
    const Time expiry = now_ + Days(days) + 7s;
    const Pricer pricer = FlatPricer(100.1, 0.3 * std::sqrt(days / 365.0));
    for (const Quote& quote :
         QuotesOf(MakeLadder(pricer, 76, 128, 4, 0.01), expiry, days % 2 == 0 ? kAm : kPm))
      quotes.push_back(quote);
  }
  std::mt19937 random(1);
  IndexTracker index(30);
  SkewTracker skew;
  std::set<std::string_view> reasons;
  for (int step = 0; step < 200'000; ++step) {
    Quote quote = quotes[random() % quotes.size()];
    quote.ask += 0.01 * static_cast<double>(random() % 5);
    if (random() % 8 == 0) quote.bid = 0;
    quote.in_snapshot = random() % 20'000 == 0;
    // In some hours quotes are so rare that expiries go stale.
    now_ += random() % 3 * (step / 1000 % 10 == 0 ? 40'000ms : 300ms);
    book_.Apply(now_, quote);
    ASSERT_GE(book_.expiries().empty() ? 1min : book_.expiries().front().time() - now_, 1min);
    const Outcome<VolatilityIndex> fresh = ComputeIndex(book_, 30);
    ASSERT_EQ(index.Of(book_).why().reason, fresh.why().reason) << step;
    reasons.insert(fresh ? fresh->caveat : fresh.why().reason);
    if (!fresh) continue;
    ASSERT_EQ(index.Of(book_)->level.value, fresh->level.value) << step;
    ASSERT_EQ(index.Of(book_)->caveat, fresh->caveat) << step;
    if (const Outcome<SkewIndex> fresh_skew = SkewTracker().Of(book_)) {
      ASSERT_EQ(std::bit_cast<std::uint64_t>(skew.Of(book_)->level),
                std::bit_cast<std::uint64_t>(fresh_skew->level))
          << step;
    }
  }
  EXPECT_GE(reasons.size(), 6U);
}

}  // namespace
}  // namespace volmon
