#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include <benchmark/benchmark.h>

#include "base/error.h"
#include "bench/benches.h"
#include "bench/measure.h"
#include "bench/workload.h"
#include "engine/index/volatility_index.h"
#include "engine/pipeline/engine.h"
#include "tests/support/allocations.h"

namespace volmon {
namespace {

constexpr std::size_t kRequotes = 1 << 16;

// The baseline: one pass for the forward and one for the sum, over flat arrays. It is given its
// expiries, their discounting, and each quote's row.
class PlainStrip {
 public:
  explicit PlainStrip(const IndexTerm& term) : growth_(term.term.inverse_discount_factor) {
    for (const StrikeQuotes& row : term.expiry->ladder()) {
      strikes_.push_back(row.strike);
      calls_.push_back({row.call.bid, row.call.ask});
      puts_.push_back({row.put.bid, row.put.ask});
    }
  }

  std::size_t RowOf(double strike) const {
    return std::ranges::lower_bound(strikes_, strike) - strikes_.begin();
  }

  void Set(std::size_t row, const Quote& quote) {
    (quote.right == Right::kCall ? calls_ : puts_)[row] = {quote.bid, quote.ask};
  }

  double Variance() const {
    std::size_t centre = 0;
    double least = HUGE_VAL;
    for (std::size_t row = 0; row < strikes_.size(); ++row) {
      const double gap = std::abs(calls_[row].mid() - puts_[row].mid());
      if (gap >= least || calls_[row].ask == 0 || puts_[row].ask == 0) continue;
      least = gap;
      centre = row;
    }
    const double forward =
        strikes_[centre] + growth_ * (calls_[centre].mid() - puts_[centre].mid());
    while (strikes_[centre + 1] <= forward) ++centre;
    while (strikes_[centre] > forward) --centre;
    const double gap = forward / strikes_[centre] - 1;
    return 2 * growth_ * (Wing(puts_, centre, -1) + Wing(calls_, centre, 1)) - gap * gap;
  }

 private:
  struct Prices {
    double bid = 0;
    double ask = 0;

    double mid() const { return (bid + ask) / 2; }
  };

  double Wing(const std::vector<Prices>& side, std::size_t centre, std::ptrdiff_t step) const {
    double strike = strikes_[centre];
    double height = (calls_[centre].mid() + puts_[centre].mid()) / 2 / (strike * strike);
    double width = 0;
    double sum = 0;
    int zeros = 0;
    for (std::size_t row = centre + step; row < side.size() && zeros < 2; row += step) {
      zeros = side[row].bid > 0 ? 0 : zeros + 1;
      if (zeros > 0) continue;
      const double next = side[row].mid() / (strikes_[row] * strikes_[row]);
      width = std::abs(strikes_[row] - strike);
      sum += width * (height + next);
      strike = strikes_[row];
      height = next;
    }
    return (sum + width * height) / 2;
  }

  double growth_;
  std::vector<double> strikes_;
  std::vector<Prices> calls_;
  std::vector<Prices> puts_;
};

// Every quote is in one of the index's own two expiries, which is the worst case.
void BenchTwoStrips(const Workload& work) {
  Book book(work.options.markets.Of(Symbol("SPX")), work.options.rates, 15min);
  Time now = work.time + 1s;
  for (const Quote& quote : work.chain) book.Apply(now, quote);
  const IndexTerms terms = ComputeIndex(book, 30)->terms;
  std::vector<Quote> contracts = work.chain;
  std::erase_if(contracts, [&](const Quote& quote) {
    return quote.expiry != terms.near.expiry->time() && quote.expiry != terms.next.expiry->time();
  });
  const std::vector<Quote> quotes = Requotes(contracts, kRequotes);

  IndexTracker index(30);
  double ours = 0;
  const auto update = [&] {
    for (const Quote& quote : quotes) {
      book.Apply(now += 1ns, quote);
      benchmark::DoNotOptimize(ours = index.Of(book)->level.value);
    }
  };
  const double our_seconds = SecondsOf(update);
  const std::size_t allocations = AllocationsOnThisThread();
  update();
  if (AllocationsOnThisThread() != allocations) throw Error("a quote allocated memory");

  std::array strips{PlainStrip(terms.near), PlainStrip(terms.next)};
  std::vector<std::pair<PlainStrip*, std::size_t>> places;
  for (const Quote& quote : quotes) {
    PlainStrip& strip = strips[quote.expiry == terms.near.expiry->time() ? 0 : 1];
    places.emplace_back(&strip, strip.RowOf(quote.strike));
  }
  const double years = YearsOf(Days(30));
  const double weight = terms.WeightAt(years);
  double theirs = 0;
  const double their_seconds = SecondsOf([&] {
    for (std::size_t i = 0; i < quotes.size(); ++i) {
      places[i].first->Set(places[i].second, quotes[i]);
      const double variance = (1 - weight) * strips[0].Variance() + weight * strips[1].Variance();
      benchmark::DoNotOptimize(theirs = 100 * std::sqrt(variance / years));
    }
  });
  if (!(std::abs(ours - theirs) < 1e-6))
    throw Error("the index is {}, and its baseline {}", ours, theirs);
  PrintFaster(30, "A quote to the 30-day index, with no allocation", our_seconds / kRequotes,
              their_seconds / kRequotes);
}

void BenchScreen(const Workload& work) {
  Book book(work.options.markets.Of(Symbol("SPX")), work.options.rates, 15min);
  for (const Quote& quote : work.chain) book.Apply(work.time, quote);
  const Ladder& ladder = ComputeIndex(book, kMonthDays)->terms.near.expiry->ladder();
  std::mt19937 random(1);
  std::vector<std::pair<std::size_t, Right>> options(kRequotes);
  for (auto& option : options)
    option = {random() % ladder.size(), random() % 2 == 0 ? Right::kCall : Right::kPut};
  QuoteScreen screen;
  const double seconds = SecondsOf([&] {
    for (const auto& [row, right] : options) {
      screen.NotePrice(row, right);
      benchmark::DoNotOptimize(screen.Update(ladder));
    }
  });
  PrintRow("Of that, holding the quote against its neighbours", Span(seconds / kRequotes));
}

void BenchFastLane(const Workload& work) {
  const Symbol name("SPX");
  Engine engine(
      work.options, [](const Reading& reading) { benchmark::DoNotOptimize(&reading); },
      [](const ModelJob& /*job*/) {});
  Time now = work.time;
  for (const Quote& quote : work.chain) engine.Apply({now, name, quote});
  const std::vector<Quote> quotes = Requotes(work.chain, kRequotes);
  const double seconds = SecondsOf([&] {
    for (const Quote& quote : quotes) engine.Apply({now += 1us, name, quote});
  });
  PrintRow("Any quote to the readings of all six indices and the premium",
           Span(seconds / kRequotes));
}

}  // namespace

void BenchIndex() {
  BenchTwoStrips(FullChain());
  BenchScreen(FullChain());
  BenchFastLane(FullChain());
}

}  // namespace volmon
