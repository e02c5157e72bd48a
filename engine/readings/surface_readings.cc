#include "engine/readings/surface_readings.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "engine/kernel/return_grid.h"
#include "engine/numerics/median.h"
#include "engine/readings/kernel_readings.h"
#include "engine/surface/arbitrage.h"
#include "engine/surface/implied_volatility.h"
#include "engine/surface/smile_measures.h"
#include "engine/surface/svi_fallback.h"

namespace volmon {
namespace {

using enum Metric;

Item ItemOf(const FittedExpiry& expiry) {
  Item item{FormatTime(expiry.time), {365 * expiry.term.years}};
  if (!expiry.slice) {
    item.note = "left out: " + std::string(expiry.slice.why().reason);
    return item;
  }
  const SmileQuotes& smile = expiry.work->smile;
  const double money =
      ImplyVolatilities(std::array{OptionPrice{0, expiry.slice->law.Price(0)}}).front().total;
  item.numbers.insert(item.numbers.end(),
                      {smile.forward, 100 * money / std::sqrt(expiry.term.years), smile.two_sided});
  if (smile.has_spreads) item.numbers.emplace_back(expiry.inside);
  if (expiry.from_svi()) item.note = "from the SVI surface";
  return item;
}

void WriteQuality(const FittedSurface& surface, Reading& reading) {
  int fitted = 0;
  int two_sided = 0;
  int inside = 0;
  int rejected = 0;
  for (const FittedExpiry& expiry : surface.expiries) {
    reading.AddItem(ItemOf(expiry));
    rejected += expiry.work ? expiry.work->smile.rejected : 0;
    fitted += expiry.slice ? 1 : 0;
    if (!expiry.slice || !expiry.work->smile.has_spreads) continue;
    two_sided += expiry.work->smile.two_sided;
    inside += expiry.inside;
  }
  reading.Set(kFitExpiries, fitted);
  reading.Set(kFitLeftOut, static_cast<int>(surface.expiries.size()) - fitted);
  reading.Set(kFitRejected, rejected);
  if (fitted == 0) return;
  reading.Set(kFitSvi, surface.uses_svi ? 1 : 0);
  reading.Set(kFitArbitrages, CountArbitrages(surface.slices));
  reading.Set(kFitInside,
              {Status::kTooFewQuotes, "the quotes are mids, with no spread to be inside"});
  if (two_sided > 0) reading.Set(kFitInside, static_cast<double>(inside) / two_sided);
}

void WriteSmile(const HorizonDistribution& month, Reading& reading) {
  const Outcome<SmileMeasures> smile = MeasureSmile(month);
  if (!smile) {
    for (const Metric metric : {kIvAtm, kIvRr25, kIvBf25}) reading.Set(metric, smile.why());
    return;
  }
  reading.Set(kIvAtm, smile->at_the_money.value, month.caveat);
  const auto if_quoted = [&](Points measure) {
    return smile->has_wings ? Outcome(measure.value) : kBeyondQuotes;
  };
  reading.SetOutcome(kIvRr25, if_quoted(smile->risk_reversal), month.caveat);
  reading.SetOutcome(kIvBf25, if_quoted(smile->butterfly), month.caveat);
  if (smile->moneyness.empty()) return;
  reading.curves.push_back({CurveId::kIvSmile, smile->moneyness, smile->volatilities});
}

void WriteMoments(const Outcome<HorizonDistribution>& month, Reading& reading) {
  if (!month) {
    for (const Metric metric : {kQVol, kQSkew, kQKurt}) reading.Set(metric, month.why());
    return;
  }
  const Moments moments = month->law.ComputeMoments();
  const TailDoubts& doubts = month->doubts;
  const double volatility = moments.Volatility(month->years).value;
  reading.SetOutcome(kQVol, FirmVolatility(volatility, doubts.second_moment), month->caveat);
  reading.SetOutcome(kQSkew, FirmSkewness(moments.skewness, doubts.skewness), month->caveat);
  reading.SetOutcome(kQKurt, FirmKurtosis(moments.kurtosis, doubts.kurtosis), month->caveat);
}

// The quotes that have a bid, thinned to what a chart can show, beside the fit.
void WriteNearestExpiry(const FittedSurface& surface, Reading& reading) {
  constexpr std::size_t kMostStrikes = 60;
  const FittedExpiry& expiry =
      *std::ranges::min_element(surface.expiries, {}, [](const FittedExpiry& e) {
        return e.slice ? std::abs(e.term.years - kMonthYears) : HUGE_VAL;
      });
  if (!expiry.slice) return;
  const SmileQuotes& smile = expiry.work->smile;
  std::vector<SmileQuote> quotes;
  std::ranges::copy_if(smile.quotes, std::back_inserter(quotes),
                       [](const SmileQuote& quote) { return quote.bid > 0; });
  const auto write = [&](CurveId id, const auto& price_of) {
    std::vector<OptionPrice> prices;
    for (std::size_t i = 0; i < quotes.size(); i += quotes.size() / kMostStrikes + 1)
      prices.push_back({quotes[i].k, price_of(quotes[i])});
    const std::vector<ImpliedVolatility> volatilities = ImplyVolatilities(prices);
    Curve curve{id};
    for (std::size_t i = 0; i < prices.size(); ++i) {
      if (!volatilities[i].ok()) continue;
      curve.x.push_back(smile.forward * std::exp(prices[i].k));
      curve.y.push_back(100 * volatilities[i].total / std::sqrt(expiry.term.years));
    }
    if (!curve.x.empty()) reading.curves.push_back(std::move(curve));
  };
  write(CurveId::kIvExpiryBid, [](const SmileQuote& quote) { return quote.bid; });
  write(CurveId::kIvExpiryAsk, [](const SmileQuote& quote) { return quote.ask; });
  write(CurveId::kIvExpiryFit,
        [&](const SmileQuote& quote) { return expiry.slice->law.Price(quote.k); });
}

const Outcome<SviFit>& SviOf(const FittedExpiry& expiry) {
  ExpiryWork& work = *expiry.work;
  const double years = expiry.term.years;
  if (!work.svi || work.svi->first != years) {
    const std::optional<NoValue> fault = FaultOf(work.smile);
    work.svi.emplace(
        years,
        fault ? *fault : FitSvi(VolatilityPoints(work.smile, years), SviScale(work.smile, years)));
  }
  return work.svi->second;
}

}  // namespace

void WriteSurface(const FittedSurface& surface, const Outcome<HorizonDistribution>& smile,
                  const Outcome<HorizonDistribution>& month, Reading& reading) {
  if (!smile) reading.SetAll(smile.why());
  WriteQuality(surface, reading);
  if (!smile) return;
  WriteMoments(month, reading);
  const Mixture& law = smile->law;
  const double crash = law.Cdf(std::log(ReturnGrid::kCrashReturn));
  reading.SetOutcome(kQCrash, FirmCrashChance(crash, *smile), smile->caveat);
  reading.SetCurve(CurveId::kQDensity, DensityPoints(*smile),
                   [&](double gross) { return law.Density(std::log(gross)) / gross; });
  WriteSmile(*smile, reading);
  WriteNearestExpiry(surface, reading);
}

void WriteSvi(const FittedSurface& surface, Reading& reading) {
  reading.SetAll({Status::kTooFewQuotes, "no expiry of 8 to 366 days has an SVI fit"});
  std::vector<double> errors;
  for (const FittedExpiry& expiry : surface.expiries) {
    const Outcome<SviFit> fit = expiry.work ? SviOf(expiry) : expiry.slice.why();
    if (!fit) {
      reading.AddItem({.name = FormatTime(expiry.time), .note = std::string(fit.why().reason)});
      continue;
    }
    const Svi raw = fit->svi.Raw(fit->scale);
    reading.AddItem(
        {FormatTime(expiry.time), {raw.a, raw.b, raw.rho, raw.m, raw.sigma, fit->error.value}});
    if (expiry.term.years >= YearsOf(Days(8)) && expiry.term.years <= YearsOf(Days(366)))
      errors.push_back(fit->error.value);
  }
  if (!errors.empty()) reading.Set(kSviRmse, Median(errors));
  if (const Outcome<SviSurfaceFit> fit = FitSurfaceThrough(surface.expiries)) {
    reading.Set(kSviR2, fit->r_squared);
  } else {
    reading.Set(kSviR2, fit.why());
  }
}

}  // namespace volmon
