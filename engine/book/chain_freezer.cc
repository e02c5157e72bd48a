#include "engine/book/chain_freezer.h"

namespace volmon {

std::vector<FrozenExpiry> ChainFreezer::Freeze(Book& book) {
  const Time now = *book.last_quote();
  std::erase_if(copies_, [now](const auto& entry) { return entry.first.first <= now; });
  std::vector<FrozenExpiry> chain;
  for (Expiry& expiry : book.expiries()) {
    if (!book.IsFresh(expiry)) {
      if (expiry.last_quote()) chain.push_back({expiry.time(), expiry.TermAt(now), nullptr});
      continue;
    }
    Copy& copy = copies_[{expiry.time(), expiry.settlement()}];
    if (copy.version != expiry.version()) {
      copy = {expiry.version(), std::make_shared<const Ladder>(expiry.ladder())};
    }
    chain.push_back({expiry.time(), expiry.TermAt(now), copy.ladder});
  }
  return chain;
}

}  // namespace volmon
