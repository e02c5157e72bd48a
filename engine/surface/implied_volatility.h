#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace volmon {

// The price of the out-of-the-money option, in the units of black.h. For an option in the money,
// give its price less its intrinsic value.
struct OptionPrice {
  double k = 0;
  double price = 0;
};

enum class PriceStatus : std::uint8_t { kOk, kNoTimeValue, kAboveBound, kInvalid };

struct ImpliedVolatility {
  PriceStatus status = PriceStatus::kInvalid;
  double total = 0;  // Zero unless the status is ok.

  bool ok() const { return status == PriceStatus::kOk; }
};

// Inverts Black's formula, several options at a time on the widest vectors that the processor has.
// Each result depends on its own option alone.
std::vector<ImpliedVolatility> ImplyVolatilities(std::span<const OptionPrice> options);

// The same without allocating. `results` has a place for each option.
void ImplyVolatilities(std::span<const OptionPrice> options, std::span<ImpliedVolatility> results);

}  // namespace volmon
