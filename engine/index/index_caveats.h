#pragma once

#include <cstdint>
#include <string_view>

namespace volmon {

enum class IndexCaveat : std::uint8_t {
  kOtherExpiries,
  kMonthlyExpiries,
  kShortTails,
  kOffTheFit,
  kExtrapolated,
  kQuotesLeftOut,
  kRateFromParity,
  kNoRate,
};

// All that a user should know about one value of an index.
class IndexCaveats {
 public:
  void AddIf(bool applies, IndexCaveat caveat) {
    if (applies) bits_ |= 1U << static_cast<unsigned>(caveat);
  }

  // Joined by "; ", or empty. The text lasts as long as the program.
  std::string_view Text() const { return bits_ == 0 ? std::string_view() : TextOf(bits_); }

 private:
  static std::string_view TextOf(unsigned bits);

  unsigned bits_ = 0;
};

}  // namespace volmon
