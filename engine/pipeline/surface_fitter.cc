#include "engine/pipeline/surface_fitter.h"

#include <utility>

namespace volmon {

SurfaceFitter::ExpiryFit SurfaceFitter::FitExpiry(const FrozenExpiry& expiry) {
  ExpiryFit result{.growth = expiry.term.growth};
  const std::optional<double> forward = ParityForward(*expiry.ladder, result.growth);
  result.smile = forward ? PrepareSmile(*expiry.ladder, *forward, result.growth)
                         : NoValue{Status::kTooFewQuotes, "no strike has both a call and a put"};
  result.fit = result.smile ? FitMarket(*result.smile) : result.smile.why();
  return result;
}

FittedSurface SurfaceFitter::Fit(const std::vector<FrozenExpiry>& chain) {
  auto earlier = std::exchange(fits_, {});
  FittedSurface surface;
  for (const FrozenExpiry& expiry : chain) {
    const auto found = earlier.find(expiry.ladder);
    const bool unchanged = found != earlier.end() && found->second.growth == expiry.term.growth;
    const auto& [growth, smile, fit] = fits_[expiry.ladder] =
        unchanged ? std::move(found->second) : FitExpiry(expiry);
    if (!fit) {
      if (&expiry == chain.data()) surface.first_fault = fit.why();
      continue;
    }
    surface.slices.push_back({expiry.term.years, growth, smile->forward, fit->law});
    surface.two_sided += smile->two_sided;
    surface.inside += fit->inside;
    surface.impossible += smile->impossible;
  }
  return surface;
}

}  // namespace volmon
