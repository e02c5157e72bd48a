#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

namespace volmon {

// What a vendor's files do not say about themselves.
struct Vendor {
  std::string_view name;
  std::array<std::string_view, 2> signature;  // Header keys that mark its files.
  bool stamps_in_utc = false;
  bool snapshots = false;
  bool strikes_in_thousandths = false;  // Strikes are so, unless already divided.
  bool prices_in_billionths = false;    // Prices are so, unless already divided.
  bool price_is_an_order = false;       // Beside a bid and an ask, its price is not a trade.
};

// The first vendor whose signature is among the header keys, or one with no name and no oddities.
const Vendor& VendorOf(std::span<const std::string> keys);

}  // namespace volmon
