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
// tails from the quotes at its two ends. It allocates nothing. It takes its inputs rounded, so that
// it is made again only when one of them has moved some way, and yet depends on the strip alone.
class AnchorFit {
 public:
  const StripFit& Of(const Ladder& ladder, const StripMembers& members, double forward,
                     double inverse_discount_factor) {
    if (may_be_old_ || forward != last_forward_ || inverse_discount_factor != last_factor_)
      Update(ladder, members, forward, inverse_discount_factor);
    return fit_;
  }

  // For a new price of an option out of the money.
  void NotePrice(std::size_t row) {
    int uses = 0;
    for (const std::uint16_t used : used_rows_) uses += used == row ? 1 : 0;
    if (uses > 0) may_be_old_ = true;
  }
  // For a change in the members.
  void NoteAll() {
    may_be_old_ = true;
    used_count_ = 0;
  }

 private:
  static constexpr std::size_t kAnchors = 8;
  // The anchors, the two ends, and the two quotes around the forward.
  static constexpr std::size_t kMostUsed = kAnchors + 4;

  void Update(const Ladder& ladder, const StripMembers& members, double forward,
              double inverse_discount_factor);
  void Fit(const Ladder& ladder, const StripMembers& members);

  bool may_be_old_ = true;
  double last_forward_ = 0;
  double last_factor_ = 0;
  std::array<std::uint16_t, kMostUsed> used_rows_{};
  StripFit fit_;

  // What the fit was made from, rounded.
  std::size_t used_count_ = 0;
  std::array<double, kMostUsed> used_mids_{};
  double forward_ = 0;
  double inverse_discount_factor_ = 0;
};

}  // namespace volmon
