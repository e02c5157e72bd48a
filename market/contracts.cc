#include "market/contracts.h"

#include "market/roots.h"

namespace volmon {

Contract ContractResolver::Resolve(const Listing& listing, double strike, Right right) {
  if (last_listing_ != listing) {
    const Symbol named = listing.underlying.empty() ? listing.root : listing.underlying;
    // Some vendors give "SPXW" as the underlying. That is a root, whereas "SPX" there is not.
    const bool named_is_root = listing.root.empty() && UnderlyingOf(named) != named;
    const std::optional<RootFacts> facts = FactsOfRoot(named_is_root ? named : listing.root);
    last_.underlying = facts ? facts->underlying : UnderlyingOf(named);
    const Calendar& calendar = markets_.Of(last_.underlying).calendar;
    const Settlement usual = UsualSettlement(last_.underlying, listing.expiry, calendar);
    last_.quote.settlement = facts ? facts->settlement : listing.settlement.value_or(usual);
    last_.quote.expiry = ExpiryTime(listing.expiry, last_.quote.settlement, calendar);
    last_.is_standard = !IsNonStandardRoot(listing.root);
    last_.may_be_in_coin =
        IsCoin(last_.underlying) && listing.root.view().find("_USD") == std::string_view::npos;
    last_listing_ = listing;
  }
  last_.quote.strike = strike;
  last_.quote.right = right;
  return last_;
}

}  // namespace volmon
