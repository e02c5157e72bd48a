#include "engine/book/anchor_fit.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/numerics/normal.h"
#include "engine/surface/implied_volatility.h"

namespace volmon {
namespace {

// Where the anchors lie, as ln(K/F) in at-the-money total volatilities. Puts carry most of a swap.
constexpr std::array kAnchorMoneyness{-8.0, -5.0, -3.0, -1.8, -0.8, 0.0, 1.0, 2.2};

using Anchors = std::array<OptionPrice, kAnchorMoneyness.size()>;

struct SmilePoint {
  double z = 0;  // -d2, which rises with the strike unless there is an arbitrage.
  double variance = 0;
  double cdf = 0;
  double pdf = 0;
};

// A variance swap is the mean of the implied total variance over a standard normal d2 (Gatheral,
// The Volatility Surface, chapter 11). That is taken as linear in d2 between anchors, and flat
// beyond.
std::optional<TotalVariance> VarianceThrough(const Anchors& anchors) {
  std::array<ImpliedVolatility, kAnchorMoneyness.size()> implied;
  ImplyVolatilities(anchors, implied);
  std::optional<SmilePoint> last;
  double sum = 0;
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    if (!implied[i].ok()) continue;
    const double volatility = implied[i].total;
    const double z = anchors[i].k / volatility + volatility / 2;
    if (last && z <= last->z) continue;
    const SmilePoint point{z, volatility * volatility, NormalCdf(z), NormalPdf(z)};
    if (last) {
      const double slope = (point.variance - last->variance) / (point.z - last->z);
      sum += (last->variance - slope * last->z) * (point.cdf - last->cdf) +
             slope * (last->pdf - point.pdf);
    } else {
      sum = point.variance * point.cdf;
    }
    last = point;
  }
  if (!last) return std::nullopt;
  return TotalVariance{sum + last->variance * (1 - last->cdf)};
}

// Beyond the strip's end, Q/K is taken to fall off exponentially in ln K, as fast as it did from
// the money to that end. The strip itself reaches half of `last_step` past its end.
void AddTail(const OptionPrice& end, double last_step, double price_at_money, StripSums& tails) {
  constexpr double kLeastFall = 0.05;  // In logs. It keeps the length finite for a flat wing.
  const double height = end.price * std::exp(-end.k);
  const double length = std::abs(end.k) / std::max(std::log(price_at_money / height), kLeastFall);
  const double u = height * std::max(length - last_step / 2, 0.0);
  const double x = end.k + std::copysign(length, end.k);
  tails.u += u;
  tails.ux += u * x;
  tails.ux2 += u * (x * x + length * length);
}

}  // namespace

void AnchorFit::Fit(const Ladder& ladder, const StripMembers& members, double forward,
                    double inverse_discount_factor) {
  static_assert(kAnchorMoneyness.size() == kAnchors);
  forward_ = forward;
  inverse_discount_factor_ = inverse_discount_factor;
  const auto strike_of = [&](std::size_t row) { return ladder[row].strike; };
  std::size_t used = 0;
  const auto use = [&](std::size_t row) {
    used_rows_[used++] = static_cast<std::uint16_t>(row);
    const StrikeQuotes& quotes = ladder[row];
    const bool is_put = row <= members.centre;
    const double intrinsic = is_put ? 0 : std::max(forward - quotes.strike, 0.0);
    const double price = (is_put ? quotes.put : quotes.call).mid() * inverse_discount_factor;
    return OptionPrice{std::log(quotes.strike / forward), (price - intrinsic) / forward};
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
  fit_ = {};
  if (!(call.k >= 0 && price_at_money > 0)) return;
  const double volatility = price_at_money * std::numbers::sqrt2 / std::numbers::inv_sqrtpi;

  Anchors anchors;
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    const double strike = forward * std::exp(kAnchorMoneyness[i] * volatility);
    const auto [below, above] = two_around(strike);
    anchors[i] = use(strike - strike_of(below) < strike_of(above) - strike ? below : above);
  }
  fit_.variance = VarianceThrough(anchors);

  const auto add_tail = [&](std::size_t end, std::size_t inner) {
    AddTail(use(end), std::abs(std::log(strike_of(end) / strike_of(inner))), price_at_money,
            fit_.tails);
  };
  add_tail(rows.front(), rows[1]);
  add_tail(rows.back(), rows[rows.size() - 2]);
}

}  // namespace volmon
