#include "feeds/files/layout/vendors.h"

#include <algorithm>

namespace volmon {
namespace {

constexpr auto kVendors = std::to_array<Vendor>({
    {.name = "Cboe website download", .signature = {"calls", "puts"}},
    {.name = "Cboe delayed-quotes JSON",
     .signature = {"option", "currentprice"},
     .stamps_in_utc = true},
    {.name = "Cboe DataShop intervals",
     .signature = {"quotedatetime", "underlyingsymbol"},
     .snapshots = true},
    {.name = "Cboe DataShop end of day", .signature = {"bideod"}},
    {.name = "OptionMetrics", .signature = {"exdate"}, .strikes_in_thousandths = true},
    {.name = "OptionMetrics",
     .signature = {"cpflag", "strikeprice"},
     .strikes_in_thousandths = true},
    {.name = "optionsDX", .signature = {"quotereadtime"}, .snapshots = true},
    {.name = "historicaloptiondata.com", .signature = {"optionroot", "optionext"}},
    {.name = "yfinance", .signature = {"contractsymbol", "lasttradedate"}},
    {.name = "Tardis", .signature = {"exchange", "localtimestamp"}, .stamps_in_utc = true},
    {.name = "Deribit", .signature = {"markprice", "markiv"}, .stamps_in_utc = true},
    {.name = "Databento CSV",
     .signature = {"tsevent"},
     .stamps_in_utc = true,
     .prices_in_billionths = true,
     .price_is_an_order = true},
});

}  // namespace

const Vendor& VendorOf(std::span<const std::string> keys) {
  static constexpr Vendor kUnknown{};
  const auto is_present = [&](std::string_view key) {
    return key.empty() || std::ranges::find(keys, key) != keys.end();
  };
  const auto* found = std::ranges::find_if(kVendors, [&](const Vendor& vendor) {
    return std::ranges::all_of(vendor.signature, is_present);
  });
  return found == kVendors.end() ? kUnknown : *found;
}

}  // namespace volmon
