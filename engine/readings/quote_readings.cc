#include "engine/readings/quote_readings.h"

#include <algorithm>
#include <string>

namespace volmon {

void WriteLeftOut(const ScreenedChain& chain, Reading& reading) {
  constexpr std::size_t kMostListed = 1000;  // It keeps a reading to about 100 kB.
  const auto count = static_cast<double>(chain.left_out.size());
  const std::size_t listed = std::min(chain.left_out.size(), kMostListed);
  reading.Set(Metric::kScreenQuotes, count,
              listed < chain.left_out.size() ? "only the first 1,000 are listed" : "");
  reading.Set(Metric::kScreenShare, count / std::max(chain.quotes, 1));
  for (std::size_t i = 0; i < listed; ++i) {
    const auto& [expiry, strike, right, quote, fault] = chain.left_out[i];
    reading.AddItem({.name = FormatTime(expiry) + (right == Right::kCall ? " call" : " put"),
                     .numbers = {strike, quote.bid, quote.ask},
                     .note = std::string(ReasonOf(fault))});
  }
}

}  // namespace volmon
