#include "engine/book/anchor_fit.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>

#include "engine/numerics/normal.h"
#include "engine/surface/implied_volatility.h"

namespace volmon {
namespace {

// Where the anchors lie, as ln(K/F) in at-the-money total volatilities. Puts carry most of a swap.
constexpr std::array kAnchorMoneyness{-8.0, -5.0, -3.0, -1.8, -0.8, 0.0, 1.0, 2.2};

using Anchors = std::array<OptionPrice, kAnchorMoneyness.size()>;
using AnchorVolatilities = std::array<ImpliedVolatility, kAnchorMoneyness.size()>;

// Prices are rounded to within 0.8%, and the forward and e^(RT) to within 0.006%.
constexpr int kPriceBits = 6;
constexpr int kForwardBits = 13;

// To the nearest number with so many binary digits after its first.
double Rounded(double value, int bits) {
  const std::uint64_t half_step = std::uint64_t{1}
                                  << (std::numeric_limits<double>::digits - 2 - bits);
  return std::bit_cast<double>((std::bit_cast<std::uint64_t>(value) + half_step) &
                               ~(2 * half_step - 1));
}

double RoundedMid(const Ladder& ladder, const StripMembers& members, std::size_t row) {
  return Rounded((row <= members.centre ? ladder[row].put : ladder[row].call).mid(), kPriceBits);
}

struct SmilePoint {
  double z = 0;  // -d2, which rises with the strike unless there is an arbitrage.
  double variance = 0;
  double cdf = 0;
  double pdf = 0;
};

constexpr NoValue kHoleAtTheMoney{Status::kTooFewQuotes,
                                  "too many strikes are missing near the money"};

// A smile cannot be drawn across a wider step between strikes at the money, or among the puts just
// below it. It is in the total volatility that the quotes there imply.
constexpr double kWidestStep = 2;
constexpr double kCoreMoneyness = -0.8;

// A variance swap is the mean of the implied total variance over a standard normal d2 (Gatheral,
// The Volatility Surface, chapter 11). That is taken as linear in d2 between anchors, and flat
// beyond.
Outcome<TotalVariance> VarianceThrough(const Anchors& anchors, const AnchorVolatilities& implied) {
  std::array<SmilePoint, kAnchorMoneyness.size()> points;
  std::size_t count = 0;
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    if (!implied[i].ok()) continue;
    const double volatility = implied[i].total;
    const double z = anchors[i].k / volatility + volatility / 2;
    if (count > 0 && z <= points[count - 1].z) continue;
    points[count++] = {z, volatility * volatility, NormalCdf(z), NormalPdf(z)};
  }
  if (count == 0) return NoValue{Status::kNoFit, "its prices imply no volatility"};

  const SmilePoint& last = points[count - 1];
  double sum = points[0].variance * points[0].cdf + last.variance * (1 - last.cdf);
  for (std::size_t i = 1; i < count; ++i) {
    const SmilePoint& low = points[i - 1];
    const SmilePoint& high = points[i];
    const double chance = high.cdf - low.cdf;
    const double slope = (high.variance - low.variance) / (high.z - low.z);
    sum += (low.variance - slope * low.z) * chance + slope * (low.pdf - high.pdf);
  }
  return TotalVariance{sum};
}

// Beyond the strip's end, Q/K is taken to fall off exponentially in ln K. On a flat smile it falls
// as fast as it did from the money to that end, and on another more slowly by `wing_ratio`, the
// wing's volatility over that at the money. That gives about the tails of full SPX chains that are
// cut short. The strip itself reaches half of `last_step` past its end.
double TailVariance(const OptionPrice& end, double last_step, double price_at_money,
                    double wing_ratio) {
  const double height = end.price * std::exp(-end.k);
  const double fall_so_far = std::max(std::log(price_at_money / height), 0.0) / std::abs(end.k);
  // The 1 is the fall that every law with a mean has in its far calls. It keeps the length finite.
  const double length = 1 / (1 + fall_so_far / std::max(wing_ratio, 1.0));
  return 2 * height * std::max(length - last_step / 2, 0.0);
}

}  // namespace

void AnchorFit::Update(const Ladder& ladder, const StripMembers& members, double forward,
                       double inverse_discount_factor) {
  may_be_old_ = false;
  last_forward_ = forward;
  last_factor_ = inverse_discount_factor;
  const double rounded_forward = Rounded(forward, kForwardBits);
  const double rounded_factor = Rounded(inverse_discount_factor, kForwardBits);
  bool holds =
      used_count_ > 0 && rounded_forward == forward_ && rounded_factor == inverse_discount_factor_;
  for (std::size_t i = 0; holds && i < used_count_; ++i)
    holds = RoundedMid(ladder, members, used_rows_[i]) == used_mids_[i];
  if (holds) return;
  forward_ = rounded_forward;
  inverse_discount_factor_ = rounded_factor;
  Fit(ladder, members);
}

void AnchorFit::Fit(const Ladder& ladder, const StripMembers& members) {
  static_assert(kAnchorMoneyness.size() == kAnchors);
  const double forward = forward_;
  const auto strike_of = [&](std::size_t row) { return ladder[row].strike; };
  used_count_ = 0;
  const auto use = [&](std::size_t row) {
    const double mid = RoundedMid(ladder, members, row);
    used_rows_[used_count_] = static_cast<std::uint16_t>(row);
    used_mids_[used_count_] = mid;
    ++used_count_;
    // The option is in the money where the other at its strike is missing.
    const double moneyness =
        row <= members.centre ? strike_of(row) - forward : forward - strike_of(row);
    const double time_value = mid * inverse_discount_factor_ - std::max(moneyness, 0.0);
    return OptionPrice{std::log(strike_of(row) / forward), time_value / forward};
  };
  const std::vector<std::size_t>& rows = members.rows;
  const auto two_around = [&](double strike) {
    const auto above =
        std::ranges::lower_bound(rows.begin() + 1, rows.end() - 1, strike, {}, strike_of);
    return std::pair(*std::prev(above), *above);
  };

  // Near the money an option's price changes by about half as much as its strike.
  const auto [put_row, call_row] = two_around(forward);
  const OptionPrice put = use(put_row);
  const OptionPrice call = use(call_row);
  const double price_at_money =
      std::lerp(put.price - put.k / 2, call.price + call.k / 2, put.k / (put.k - call.k));
  fit_ = {.variance = kHoleAtTheMoney};
  if (!(call.k >= 0 && price_at_money > 0)) return;
  const double volatility = price_at_money * std::numbers::sqrt2 / std::numbers::inv_sqrtpi;

  Anchors anchors;
  std::array<double, kAnchors>
      steps{};  // Between the two strikes around each, as a share of the forward.
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    const double strike = forward * std::exp(kAnchorMoneyness[i] * volatility);
    const auto [below, above] = two_around(strike);
    steps[i] = (strike_of(above) - strike_of(below)) / forward;
    anchors[i] = use(strike - strike_of(below) < strike_of(above) - strike ? below : above);
  }
  AnchorVolatilities implied;
  ImplyVolatilities(anchors, implied);
  fit_.variance = VarianceThrough(anchors, implied);
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    const bool is_core = kAnchorMoneyness[i] >= kCoreMoneyness && kAnchorMoneyness[i] <= 0;
    if (is_core && steps[i] > kWidestStep * implied[i].total) fit_.variance = kHoleAtTheMoney;
  }

  const auto tail = [&](std::size_t end, std::size_t inner, const ImpliedVolatility& wing) {
    const double last_step = std::abs(std::log(strike_of(end) / strike_of(inner)));
    return TailVariance(use(end), last_step, price_at_money, wing.total / volatility);
  };
  fit_.tails.value = tail(rows.front(), rows[1], implied.front());
  fit_.tails.value += tail(rows.back(), rows[rows.size() - 2], implied.back());
}

}  // namespace volmon
