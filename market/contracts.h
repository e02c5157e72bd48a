#pragma once

#include <optional>

#include "market/event.h"
#include "market/markets.h"

namespace volmon {

// A series of options as a source describes it. Either name may be empty, but not both.
struct Listing {
  Symbol root;
  Symbol underlying;
  Date expiry;
  std::optional<Settlement> settlement;  // The source's own flag, which a known root outranks.

  bool operator==(const Listing&) const = default;
};

struct Contract {
  Symbol underlying;
  Quote quote;  // The quote has no prices yet.
  bool is_standard = true;
  bool may_be_in_coin = false;  // An option on a coin, unless its root names a dollar token.
};

// Works out a listing's underlying and the time at which it ends.
class ContractResolver {
 public:
  // The markets must outlive it.
  explicit ContractResolver(const Markets& markets) : markets_(markets) {}

  Contract Resolve(const Listing& listing, double strike, Right right);

 private:
  const Markets& markets_;
  std::optional<Listing> last_listing_;  // Quotes mostly come series by series.
  Contract last_;
};

}  // namespace volmon
