#include "tests/trust/spoilers.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

namespace volmon {
namespace {

double Uniform(std::mt19937& random, double low, double high) {
  return low +
         (high - low) * static_cast<double>(random()) / static_cast<double>(std::mt19937::max());
}

double MidOf(const Quote& quote) { return (quote.bid + quote.ask) / 2; }

// A quote with a bid, in one of the two Friday expiries that are nearest to 30 days.
std::optional<Quote> Victim(std::mt19937& random, const Chain& chain) {
  std::map<Duration, Time> by_distance;
  for (const Quote& quote : chain.quotes) {
    if (std::chrono::weekday{std::chrono::floor<std::chrono::days>(quote.expiry)} ==
        std::chrono::Friday)
      by_distance[std::chrono::abs(quote.expiry - chain.time - Days(30))] = quote.expiry;
  }
  if (by_distance.empty()) return std::nullopt;
  const Time expiry =
      std::next(by_distance.begin(),
                static_cast<int>(random() % std::min<std::size_t>(by_distance.size(), 2)))
          ->second;
  std::vector<Quote> candidates;
  std::ranges::copy_if(chain.quotes, std::back_inserter(candidates),
                       [&](const Quote& quote) { return quote.expiry == expiry && quote.bid > 0; });
  if (candidates.empty()) return std::nullopt;
  return candidates[random() % candidates.size()];
}

// The strike at which, in the victim's expiry, the call and the put are nearest in price; and that
// price.
std::pair<double, double> MoneyOf(const Chain& chain, Time expiry) {
  std::map<double, std::vector<double>> mids;
  for (const Quote& quote : chain.quotes) {
    if (quote.expiry == expiry && quote.bid > 0) mids[quote.strike].push_back(MidOf(quote));
  }
  std::pair money(0.0, 0.0);
  for (const auto& [strike, pair] : mids) {
    if (pair.size() == 2 && std::min(pair[0], pair[1]) > money.second)
      money = {strike, std::min(pair[0], pair[1])};
  }
  return money;
}

// The victim and the quotes of its kind at the next strikes, `count` in all.
std::vector<Quote*> RunFrom(const Quote& victim, std::size_t count, Chain& chain) {
  std::vector<Quote*> run;
  for (Quote& quote : chain.quotes) {
    if (quote.expiry == victim.expiry && quote.right == victim.right &&
        quote.strike >= victim.strike)
      run.push_back(&quote);
  }
  std::ranges::sort(run, {}, &Quote::strike);
  run.resize(std::min(run.size(), count));
  return run;
}

void Scale(Quote& quote, double factor) {
  quote.bid *= factor;
  quote.ask *= factor;
}

}  // namespace

std::string Spoil(Spoiler spoiler, std::mt19937& random, Chain& chain) {
  const std::optional<Quote> victim = Victim(random, chain);
  if (!victim) return "";
  const std::pair money = MoneyOf(chain, victim->expiry);
  const double forward = money.first;
  const double deviation = 2.5 * money.second;  // Of the price at expiry.
  const double size = Uniform(random, 0, 1);
  const std::vector<Quote*> run = RunFrom(*victim, 2 + random() % 5, chain);
  Quote& quote = *run.front();
  const double placeholder = quote.ask + forward * std::pow(10.0, 4 * size - 2.5);
  const double staleness = std::pow(4.0, 2 * size - 1);

  switch (spoiler) {
    case Spoiler::kPlaceholderAsk:
      quote.ask = placeholder;
      break;
    case Spoiler::kStubBid:
      quote.bid = std::min(quote.bid, 0.01);
      break;
    case Spoiler::kNoBid:
      quote.bid = 0;
      break;
    case Spoiler::kStalePrice:
      Scale(quote, staleness);
      break;
    case Spoiler::kMisplacedPoint:
      Scale(quote, std::array{0.01, 0.1, 10.0, 100.0}[random() % 4]);
      break;
    case Spoiler::kPutEqualsCall:
      for (const Quote& other : chain.quotes) {
        if (other.expiry != quote.expiry || other.strike != quote.strike ||
            other.right == quote.right)
          continue;
        quote.bid = other.bid;
        quote.ask = other.ask;
      }
      break;
    case Spoiler::kRunOfPlaceholders:
      for (Quote* each : run) each->ask = std::max(each->ask, placeholder);
      break;
    case Spoiler::kRunOfStalePrices:
      for (Quote* each : run) Scale(*each, staleness);
      break;
    case Spoiler::kStubsInTheMoney:
      for (Quote& each : chain.quotes) {
        if (each.right == victim->right && (each.strike < forward) == (each.right == Right::kCall))
          each.bid = std::min(each.bid, 0.05);
      }
      break;
    case Spoiler::kCutToTheMoney:
      std::erase_if(chain.quotes, [&](const Quote& each) {
        return std::abs(each.strike - forward) > (0.5 + 7 * size) * deviation;
      });
      break;
    case Spoiler::kHoleInStrikes:
      std::erase_if(chain.quotes, [&](const Quote& each) {
        return each.expiry == victim->expiry &&
               std::abs(each.strike - victim->strike) < 2 * size * deviation;
      });
      break;
    case Spoiler::kMissingExpiries:
      std::erase_if(chain.quotes, [&](const Quote& each) {
        return std::chrono::abs(each.expiry - victim->expiry) <= size * Days(25);
      });
      break;
  }
  return fmt::format("[spoiler {} of size {:.2f} at {} {}{} {}/{}]", static_cast<int>(spoiler),
                     size, FormatTime(victim->expiry), victim->strike,
                     victim->right == Right::kCall ? 'C' : 'P', victim->bid, victim->ask);
}

}  // namespace volmon
