#include "engine/surface/tail_doubts.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/surface/black.h"
#include "engine/surface/implied_volatility.h"
#include "engine/surface/wing.h"

namespace volmon {
namespace {

// A volatility that the tails could move by over the first share of itself has a caveat, and by
// over the second has no value.
constexpr double kCaveatFrom = 0.03;
constexpr double kWidestVolatilityDoubt = 0.10;
// A skewness has no value if they could move it by over this share of itself, or of 1 if that is
// more. A kurtosis has none if they could move it by over the second share of itself.
constexpr double kWidestSkewnessDoubt = 0.4;
constexpr double kWidestKurtosisDoubt = 0.6;

// The thin and the fat wing, in the units of wing.h. Both start from the fitted slope at the edge,
// moved by a share of itself and a margin. They were tuned on real index, stock and coin chains,
// cut at many strikes, so that the whole chain's swap lies between them 99 times in 100.
constexpr double kSlopeDoubt = 0.2;
constexpr double kThinMargin = 0.05;
constexpr double kFatMargin = 0.1;
constexpr double kFatSteepening = 0.24;
constexpr double kSteepestPuts = 2.1;
constexpr double kSteepestCalls = 1.0;
// A call's price, and a put's over its strike, falls at least as fast as this power of the strike.
constexpr double kThinDecay = 1;
constexpr double kFatDecay = 0.5;
// The slope at the edge is taken over this share of its k, or of the at-the-money total volatility.
constexpr double kSlopeBaseOfEdge = 0.3;
constexpr double kSlopeBaseOfAtm = 0.5;

// The integrals are by the trapezoid rule in the log of the distance from the edge.
constexpr double kFirstDistance = 0.02;  // In at-the-money total volatilities.
constexpr double kLogStep = 0.6;
constexpr double kFurthestPut = 12;  // In k.
// Calls are followed for the greater of so many volatilities, and so many times the edge's k: with
// a straight wing, their moments need not converge.
constexpr double kCallReachOfAtm = 8;
constexpr double kCallReachOfEdge = 2;

constexpr NoValue kTailsDecide{Status::kTooFewQuotes,
                               "it depends too much on strikes beyond those quoted"};

// Expectations of payoffs in x = S/F, each as an integral over options (Carr and Madan 1998).
struct Contracts {
  double variance = 0;  // 2 (x - 1 - ln x)
  double entropy = 0;   // 2 (x ln x - x + 1)
  double second = 0;    // (x - 1)^2
  double third = 0;
  double fourth = 0;

  // `amount` is an option's price times the width in k that it stands for.
  void AddOption(double strike, double amount) {
    variance += 2 * amount / strike;
    entropy += 2 * amount;
    second += 2 * amount * strike;
    third += 6 * amount * strike * (strike - 1);
    fourth += 12 * amount * strike * (strike - 1) * (strike - 1);
  }

  Contracts operator+(const Contracts& other) const {
    return {variance + other.variance, entropy + other.entropy, second + other.second,
            third + other.third, fourth + other.fourth};
  }

  double skewness() const { return third / (second * std::sqrt(second)); }
  double kurtosis() const { return fourth / (second * second); }
  double skew_swap() const { return 3 * (entropy - variance) / (variance * std::sqrt(variance)); }
};

Contracts ContractsOf(const Mixture& law) {
  const Moments moments = law.ComputeMoments();
  const double second = moments.deviation * moments.deviation;
  return {law.Variance().value, law.Entropy().value, second,
          moments.skewness * second * moments.deviation, moments.kurtosis * second * second};
}

// What lies beyond one edge.
struct OuterPart {
  Contracts fitted;
  Contracts if_thin;  // What a thin tail would add to the fitted one: less than nothing.
  Contracts if_fat;

  double Doubt() const { return std::max(-if_thin.variance, if_fat.variance); }
};

// The most that the option at k can be worth, given the offers between it and the edge.
double OfferedAt(double k, double edge, std::span<const SmileQuote> offers) {
  const auto first = std::ranges::lower_bound(offers, std::min(k, edge), {}, &SmileQuote::k);
  const auto end = std::ranges::upper_bound(offers, std::max(k, edge), {}, &SmileQuote::k);
  if (first == end) return HUGE_VAL;
  if (k > edge) return std::ranges::min(std::span(first, end), {}, &SmileQuote::ask).ask;
  // Of the lowest offers, that with the highest strike limits a put most.
  const auto best = std::ranges::min_element(
      std::make_reverse_iterator(end), std::make_reverse_iterator(first), {}, &SmileQuote::ask);
  return best->ask * std::exp(k - best->k);
}

// `side` is -1 for the puts and 1 for the calls.
OuterPart TailBeyond(const Mixture& law, double edge, double side,
                     std::span<const SmileQuote> offers, double doubt_share) {
  const auto option_at = [&](double k) { return OptionPrice{k, law.Price(k)}; };
  const double atm = ImplyVolatilities(std::array{option_at(0)}).front().total;
  const double base = std::max(kSlopeBaseOfEdge * std::abs(edge), kSlopeBaseOfAtm * atm);
  const OptionPrice last = option_at(edge);
  const auto implied = ImplyVolatilities(std::array{last, option_at(edge - side * base)});
  if (!implied[0].ok() || !(atm > 0)) return {};  // The fitted prices are nothing by then.
  const double variance = implied[0].total * implied[0].total;
  const double slope = (variance - implied[1].total * implied[1].total) / (base * atm);
  const bool is_put = side < 0;
  const Wing thin{atm, variance, slope - kSlopeDoubt * std::abs(slope) - kThinMargin};
  const Wing fat{atm, variance, (1 + kSlopeDoubt) * std::max(slope, 0.0) + kFatMargin,
                 kFatSteepening, is_put ? kSteepestPuts : kSteepestCalls};
  const double reach =
      is_put ? kFurthestPut : std::max(kCallReachOfAtm * atm, kCallReachOfEdge * edge);

  OuterPart tail;
  // The nodes that the rule would have between the edge and the first, at the edge's price.
  tail.fitted.AddOption(std::exp(edge),
                        last.price * kFirstDistance * atm * kLogStep / std::expm1(kLogStep));
  for (double distance = kFirstDistance * atm; distance < reach; distance *= std::exp(kLogStep)) {
    const double k = edge + side * distance;
    const auto price_on = [&](const Wing& wing, double decay) {
      const double power = is_put ? decay + 1 : decay;
      return std::min(BlackPrice(k, wing.VolatilityAt(distance)),
                      last.price * std::exp(-power * distance));
    };
    const double fitted = law.Price(k);
    const double lowest = std::min(price_on(thin, kThinDecay), fitted);
    const double highest =
        std::max(std::min(price_on(fat, kFatDecay), OfferedAt(k, edge, offers)), fitted);
    const double strike = std::exp(k);
    const double width = distance * kLogStep;
    tail.fitted.AddOption(strike, fitted * width);
    tail.if_thin.AddOption(strike, doubt_share * (lowest - fitted) * width);
    tail.if_fat.AddOption(strike, doubt_share * (highest - fitted) * width);
  }
  return tail;
}

// By what share a volatility moves when its variance moves by `change`, a share of itself.
double VolatilityChange(double change) {
  return std::abs(std::sqrt(std::max(1 + change, 0.0)) - 1);
}

double SwapDoubt(const TailDoubts& doubts) {
  return std::max(VolatilityChange(-doubts.below), VolatilityChange(doubts.above));
}

}  // namespace

std::optional<NoValue> TailDoubts::Fault() const {
  constexpr double kMostFromTails = 0.5;
  if (tail <= kMostFromTails && SwapDoubt(*this) <= kWidestVolatilityDoubt) return std::nullopt;
  return kTailsDecide;
}

std::string_view TailDoubts::Caveat() const {
  return SwapDoubt(*this) > kCaveatFrom
             ? "strikes beyond those quoted could move the volatility by over 3%"
             : "";
}

TailDoubts DoubtsOf(const Mixture& law, double lowest_k, double highest_k,
                    std::span<const SmileQuote> offers, double put_doubt_share) {
  const OuterPart puts = TailBeyond(law, lowest_k, -1, offers, put_doubt_share);
  const OuterPart calls = TailBeyond(law, highest_k, 1, offers, 1);
  const Contracts whole = ContractsOf(law);
  const double downside = law.DownsideVariance().value;
  TailDoubts doubts{.tail = (puts.fitted.variance + calls.fitted.variance) / whole.variance,
                    .below = -(puts.if_thin.variance + calls.if_thin.variance) / whole.variance,
                    .above = (puts.if_fat.variance + calls.if_fat.variance) / whole.variance,
                    .downside = puts.Doubt() / downside,
                    .upside = calls.Doubt() / (whole.variance - downside)};
  const auto widen = [](double& doubt, double change) {
    doubt = std::isfinite(change) ? std::max(doubt, std::abs(change)) : HUGE_VAL;
  };
  for (const Contracts& put_change : {puts.if_thin, puts.if_fat}) {
    for (const Contracts& call_change : {calls.if_thin, calls.if_fat}) {
      const Contracts other = whole + put_change + call_change;
      widen(doubts.second_moment, other.second / whole.second - 1);
      widen(doubts.kurtosis, other.kurtosis() / whole.kurtosis() - 1);
      widen(doubts.skewness, other.skewness() - whole.skewness());
      widen(doubts.skew_swap, other.skew_swap() - whole.skew_swap());
    }
  }
  return doubts;
}

TailDoubts Blend(const TailDoubts& first, const TailDoubts& second, double share) {
  if (share == 1) return second;
  TailDoubts blend;
  for (const auto part : {&TailDoubts::tail, &TailDoubts::below, &TailDoubts::above,
                          &TailDoubts::downside, &TailDoubts::upside, &TailDoubts::second_moment,
                          &TailDoubts::kurtosis, &TailDoubts::skewness, &TailDoubts::skew_swap}) {
    blend.*part = (1 - share) * first.*part + share * second.*part;
  }
  return blend;
}

Outcome<double> FirmVolatility(double points, double doubt_of_variance) {
  return VolatilityChange(doubt_of_variance) <= kWidestVolatilityDoubt ? Outcome(points)
                                                                       : kTailsDecide;
}

Outcome<double> FirmSkewness(double skewness, double doubt) {
  return doubt <= kWidestSkewnessDoubt * std::max(std::abs(skewness), 1.0) ? Outcome(skewness)
                                                                           : kTailsDecide;
}

Outcome<double> FirmKurtosis(double kurtosis, double doubt) {
  return doubt <= kWidestKurtosisDoubt ? Outcome(kurtosis) : kTailsDecide;
}

}  // namespace volmon
