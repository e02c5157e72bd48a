#include "engine/surface/surface_fitter.h"

#include <algorithm>
#include <utility>

#include "engine/numerics/pause_point.h"
#include "engine/surface/calendar_fit.h"
#include "engine/surface/parity_forward.h"
#include "engine/surface/svi_fallback.h"

namespace volmon {
namespace {

// Firm expiries within this ratio of maturities say more of the time between them than one whose
// tails decide it.
constexpr double kLongestBridge = 4;

// The slices in order of time, without those that their tails decide and firm ones bridge.
std::vector<Slice> SlicesOf(const std::vector<FittedExpiry>& expiries,
                            const std::optional<Slice>& month) {
  std::vector<const Slice*> all;
  for (const FittedExpiry& expiry : expiries) {
    const bool is_replaced = month && expiry.term.years == month->years;
    if (expiry.slice && !is_replaced) all.push_back(&*expiry.slice);
  }
  if (month) all.insert(std::ranges::lower_bound(all, month->years, {}, &Slice::years), &*month);

  const auto is_firm = [](const Slice* slice) { return !slice->doubts.Fault(); };
  std::vector<Slice> slices;
  const Slice* last_firm = nullptr;
  for (auto place = all.begin(); place != all.end(); ++place) {
    const auto next_firm = std::find_if(place, all.end(), is_firm);
    const bool is_bridged = next_firm != place && next_firm != all.end() && last_firm != nullptr &&
                            (*next_firm)->years <= kLongestBridge * last_firm->years;
    if (!is_bridged) slices.push_back(**place);
    if (next_firm == place) last_firm = *place;
  }
  return slices;
}

}  // namespace

Outcome<HorizonDistribution> FittedSurface::SmileAt(double years) const {
  return AtHorizon(slices, years, CarryTo(ForwardsOf(expiries), years));
}

Outcome<HorizonDistribution> FittedSurface::LawAt(double years) const {
  Outcome<HorizonDistribution> law = SmileAt(years);
  if (!law) return law;
  if (const std::optional<NoValue> fault = law->doubts.Fault()) return *fault;
  law->caveat = JoinCaveats({law->caveat, law->doubts.Caveat()});
  return law;
}

std::vector<FittedExpiry> SurfaceFitter::Prepare(const std::vector<FrozenExpiry>& chain,
                                                 std::optional<double> spot) {
  std::vector<ForwardPoint> forwards;
  forwards.reserve(chain.size());
  for (const auto& [time, term, ladder] : chain) {
    forwards.push_back(
        {term.years, term.inverse_discount_factor,
         ladder ? ParityForward(*ladder, term.inverse_discount_factor) : std::nullopt});
  }
  FillForwards(forwards, spot);

  auto earlier = std::exchange(work_, {});
  std::vector<FittedExpiry> expiries;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    PausePoint();
    const auto& [time, term, ladder] = chain[i];
    FittedExpiry& expiry = expiries.emplace_back(FittedExpiry{time, term});
    if (!ladder || !forwards[i].forward) {
      expiry.slice = ladder ? NoValue{Status::kTooFewQuotes, "no strike has both a call and a put"}
                            : NoValue{Status::kStale, "it has no recent quote"};
      continue;
    }
    std::shared_ptr<ExpiryWork>& work = earlier[ladder];
    if (!work || work->inverse_discount_factor != term.inverse_discount_factor ||
        work->smile.forward != *forwards[i].forward) {
      work = std::make_shared<ExpiryWork>(
          ExpiryWork{term.inverse_discount_factor,
                     PrepareSmile(*ladder, *forwards[i].forward, term.inverse_discount_factor)});
    }
    expiry.work = work_[ladder] = work;
  }
  return expiries;
}

FittedSurface SurfaceFitter::Fit(const std::vector<FrozenExpiry>& chain, std::optional<double> spot,
                                 SurfaceMethod method, Reach reach) {
  FittedSurface surface{Prepare(chain, spot)};
  std::vector<FittedExpiry>& expiries = surface.expiries;
  MarkSoundExpiries(expiries);
  ShareWings(expiries);
  std::optional<Slice> month;
  if (method == SurfaceMethod::kSvi || (method == SurfaceMethod::kAuto && IsSparse(expiries)))
    month = SlicesFromSvi(expiries, method, reach);
  if (!month || reach == Reach::kEveryExpiry) {
    FitEach(expiries);
    OrderVariances(expiries, month ? &*month : nullptr);
  }
  surface.uses_svi = month || std::ranges::any_of(expiries, &FittedExpiry::from_svi);
  surface.slices = SlicesOf(expiries, month);
  return surface;
}

}  // namespace volmon
