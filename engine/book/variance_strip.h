#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/outcome.h"
#include "engine/book/anchor_fit.h"
#include "engine/book/hints.h"
#include "engine/book/quote_screen.h"
#include "engine/book/strip_value.h"
#include "market/chain.h"

namespace volmon {

// One expiry's quotes and its variance by Cboe's method, kept up to date as they change. Quotes
// that the screen finds to be no market set no forward and enter no sum.
//
// A new price for an option inside the strip changes one term of a fixed-point sum, so the sum
// always equals a recomputation, bit for bit. The strip is walked again only when its membership
// can have changed: a bid goes to or from zero, a strike is listed, the screen changes its
// finding, or the forward crosses a strike.
class VarianceStrip {
 public:
  static constexpr std::size_t kMaxStrikes = 20'000;

  // Returns false, and ignores the quote, if it would add a strike beyond the limit.
  bool Update(const Quote& quote);

  // Starts to fetch the memory that a quote at this strike will need.
  void Prefetch(double strike) const;

  // Removes every quote, but keeps the memory.
  void Clear();

  // Takes the place of every quote and strike.
  void Assign(const Ladder& ladder);

  // `inverse_discount_factor` is e^(RT).
  Outcome<StripValue> Evaluate(double inverse_discount_factor);

  // In these two, `value` is the last result of Evaluate, with the same factor.
  StripSums Sums(const StripValue& value, double inverse_discount_factor) const;
  const StripFit& Fit(const StripValue& value, double inverse_discount_factor) {
    return fit_.Of(ladder_, members_, value.forward, inverse_discount_factor);
  }

  // The strike with the least gap between call and put, or nothing if no strike has both.
  std::optional<std::size_t> ParityStrike();

  // Whether put-call parity can be read at this row, as of the last Evaluate or ParityStrike.
  bool IsPaired(std::size_t row) const {
    return ladder_[row].paired() && screen_.Passes(row, Right::kCall) &&
           screen_.Passes(row, Right::kPut);
  }

  const Ladder& ladder() const { return ladder_; }

 private:
  // A term and its multiples, in fixed point: by 1, l, l^2 and K/K0, where l = ln(K/K0). The last
  // is the term with half the spread in place of the mid.
  using Multiples = std::array<std::int64_t, 5>;

  struct Term {
    double weight = 0;  // dK/K^2, or zero outside the strip.
    double log_strike = 0;
    Multiples values{};
  };

  std::optional<std::size_t> Locate(double strike);
  std::optional<std::size_t> Search(double strike);
  bool IsUsable(std::size_t row, Right right) const;
  std::int64_t GapAt(std::size_t row) const;
  void UpdateGap(std::size_t row);
  void UpdateTerm(std::size_t row);
  void Rebuild(std::size_t centre);

  Ladder ladder_;

  std::vector<Term> terms_;
  Hints hints_;
  QuoteScreen screen_;

  std::optional<std::size_t> parity_row_;  // Nothing when it must be searched for again.
  std::int64_t least_gap_ = 0;             // At that row.
  std::optional<std::size_t> centre_;      // Nothing when the strip must be rebuilt.
  Multiples sums_{};                       // Over the strip, without the central strike.
  StripMembers members_;
  int puts_ = 0;
  int calls_ = 0;
  int left_out_ = 0;
  AnchorFit fit_;
};

}  // namespace volmon
