#include "engine/index/index_caveats.h"

#include <array>
#include <string>
#include <utility>

namespace volmon {
namespace {

constexpr auto kCaveatTexts = std::to_array<std::pair<IndexCaveat, std::string_view>>({
    {IndexCaveat::kOtherExpiries,
     "too few of the expiries that the official index takes: it uses others"},
    {IndexCaveat::kMonthlyExpiries,
     "the expiries that the official index takes are poorly quoted: it uses monthly ones"},
    {IndexCaveat::kShortTails, "its strikes end early, so it is a little low"},
    {IndexCaveat::kOffTheFit, "it is over 4% from a smile fitted to its quotes"},
    {IndexCaveat::kExtrapolated, "both its expiries lie beyond its target: it is extrapolated"},
    {IndexCaveat::kQuotesLeftOut, "it leaves out quotes that are no market"},
    {IndexCaveat::kRateFromParity,
     "no rate curve for this day: rates are implied from put-call parity"},
    {IndexCaveat::kNoRate,
     "no rate curve for this day, and too few pairs to imply one: not discounted"},
});

using JoinedTexts = std::array<std::string, std::size_t{1} << kCaveatTexts.size()>;

JoinedTexts JoinEverySet() {
  JoinedTexts texts;
  for (unsigned bits = 0; bits < texts.size(); ++bits) {
    for (const auto& [caveat, text] : kCaveatTexts) {
      if ((bits >> static_cast<unsigned>(caveat) & 1U) == 0) continue;
      if (!texts[bits].empty()) texts[bits] += "; ";
      texts[bits] += text;
    }
  }
  return texts;
}

// They are joined at the start, so that no quote has to allocate.
const JoinedTexts kJoinedTexts = JoinEverySet();

}  // namespace

std::string_view IndexCaveats::TextOf(unsigned bits) { return kJoinedTexts[bits]; }

}  // namespace volmon
