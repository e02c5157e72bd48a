#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/book/strip_value.h"
#include "market/chain.h"

namespace volmon {

// The rows of a ladder that a strip holds.
struct StripMembers {
  std::vector<std::size_t> rows;  // Rising. At least two lie on either side of the centre.
  std::size_t centre = 0;         // The last row whose put is used. Those above it use their calls.
};

// The fast lane's own fit of one strip: a smile through eight of its quotes, the anchors, with
// tails from the quotes at its two ends. It is made again only when one of those or the forward has
// changed, and allocates nothing.
class AnchorFit {
 public:
  const StripFit& Of(const Ladder& ladder, const StripMembers& members, double forward,
                     double inverse_discount_factor) {
    if (forward != forward_ || inverse_discount_factor != inverse_discount_factor_)
      Fit(ladder, members, forward, inverse_discount_factor);
    return fit_;
  }

  // For a new price of an option out of the money.
  void NotePrice(std::size_t row) {
    for (const std::uint16_t used : used_rows_) {
      if (used == row) NoteAll();
    }
  }
  // For a change in the members.
  void NoteAll() { forward_ = 0; }

 private:
  static constexpr std::size_t kAnchors = 8;

  void Fit(const Ladder& ladder, const StripMembers& members, double forward,
           double inverse_discount_factor);

  double forward_ = 0;  // Zero when the fit must be made again.
  double inverse_discount_factor_ = 0;
  // The anchors, the two ends, and the two quotes around the forward.
  std::array<std::uint16_t, kAnchors + 4> used_rows_{};
  StripFit fit_;
};

}  // namespace volmon
