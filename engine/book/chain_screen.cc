#include "engine/book/chain_screen.h"

#include <utility>

#include "engine/book/quote_screen.h"
#include "engine/numerics/pause_point.h"

namespace volmon {

ChainScreen::ScreenedExpiry ChainScreen::ScreenExpiry(const FrozenExpiry& expiry) {
  const Ladder& ladder = *expiry.ladder;
  QuoteScreen screen;
  screen.Update(ladder);
  ScreenedExpiry screened{.ladder = expiry.ladder};
  Ladder kept;
  for (std::size_t row = 0; row < ladder.size(); ++row) {
    for (const Right right : {Right::kCall, Right::kPut}) {
      const BidAsk& quote = SideOf(ladder[row], right);
      if (quote.ask > 0) ++screened.quotes;
      if (screen.Passes(row, right)) continue;
      screened.left_out.push_back(
          {expiry.time, ladder[row].strike, right, quote, screen.FaultAt(row, right)});
      if (kept.empty()) kept = ladder;
      BidAsk& removed = right == Right::kCall ? kept[row].call : kept[row].put;
      removed = {};
    }
  }
  if (!kept.empty()) screened.ladder = std::make_shared<const Ladder>(std::move(kept));
  return screened;
}

ScreenedChain ChainScreen::Screen(const std::vector<FrozenExpiry>& chain) {
  auto earlier = std::exchange(screened_, {});
  ScreenedChain result{.expiries = chain};
  for (FrozenExpiry& expiry : result.expiries) {
    if (!expiry.ladder) continue;
    PausePoint();
    const auto found = earlier.find(expiry.ladder);
    ScreenedExpiry& screened = screened_[expiry.ladder];
    screened = found != earlier.end() ? found->second : ScreenExpiry(expiry);
    expiry.ladder = screened.ladder;
    result.left_out.insert(result.left_out.end(), screened.left_out.begin(),
                           screened.left_out.end());
    result.quotes += screened.quotes;
  }
  return result;
}

}  // namespace volmon
