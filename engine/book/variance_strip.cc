#include "engine/book/variance_strip.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace volmon {
namespace {

// No real term comes near 1, and kMaxStrikes of that size still fit in 63 bits.
constexpr double kTermScale = 0x1p48;
constexpr double kGapScale = 1e8;
constexpr int kMinStrikesPerSide = 2;

constexpr std::int64_t kNoGap = std::numeric_limits<std::int64_t>::max();

std::int64_t Fixed(double value) { return std::llrint(value); }

std::uint64_t KeyOf(double strike) { return Fixed(strike * 1000); }

}  // namespace

std::optional<std::size_t> VarianceStrip::Locate(double strike) {
  const std::size_t hint = hints_.Of(KeyOf(strike));
  return hint < ladder_.size() && ladder_[hint].strike == strike ? hint : Search(strike);
}

std::optional<std::size_t> VarianceStrip::Search(double strike) {
  const auto place = std::ranges::lower_bound(ladder_, strike, {}, &StrikeQuotes::strike);
  const auto row = place - ladder_.begin();
  if (place == ladder_.end() || place->strike != strike) {
    if (ladder_.size() == kMaxStrikes) return std::nullopt;
    ladder_.insert(place, {.strike = strike});
    hints_.MakeRoomFor(ladder_.size());
    terms_.insert(terms_.begin() + row, {.log_strike = std::log(strike)});
    members_.rows.reserve(ladder_.capacity());
    screen_.NoteAll();
    parity_row_.reset();
    centre_.reset();
  }
  hints_.Set(KeyOf(strike), row);
  return row;
}

void VarianceStrip::Prefetch(double strike) const {
  // GCC drops the calls of a function that does nothing but prefetch.
  asm volatile("");
  if (ladder_.empty()) return;
  const std::size_t row = std::min(hints_.Of(KeyOf(strike)), ladder_.size() - 1);
  __builtin_prefetch(&ladder_[row].strike);
  __builtin_prefetch(&ladder_[row].put.listed);
  if (!centre_) return;
  __builtin_prefetch(&terms_[row].weight);
  __builtin_prefetch(&terms_[row].values.back());
}

bool VarianceStrip::Update(const Quote& quote) {
  const std::optional<std::size_t> row = Locate(quote.strike);
  if (!row) return false;
  const bool is_call = quote.right == Right::kCall;
  BidAsk& side = is_call ? ladder_[*row].call : ladder_[*row].put;
  const BidAsk before = std::exchange(side, {quote.bid, quote.ask, true});
  if ((before.ask > 0) == (side.ask > 0)) {
    screen_.NotePrice(*row, quote.right);
  } else {
    screen_.NoteAskChange(*row, quote.right);
  }

  // These go by the screen's last findings. If the quote changes those, both are made anew.
  if (parity_row_) UpdateGap(*row);
  if (centre_ && (is_call ? *row > *centre_ : *row <= *centre_)) {
    if (before.listed && before.two_sided() == side.two_sided()) {
      if (*row != *centre_) UpdateTerm(*row);
      fit_.NotePrice(*row);
    } else {
      centre_.reset();
    }
  }
  return true;
}

void VarianceStrip::Clear() {
  for (StrikeQuotes& row : ladder_) row.call = row.put = {};
  screen_.NoteAll();
  parity_row_.reset();
  centre_.reset();
}

void VarianceStrip::Assign(const Ladder& ladder) {
  *this = {};
  for (const StrikeQuotes& quotes : ladder) {
    const std::size_t row = Locate(quotes.strike).value();
    ladder_[row] = quotes;
  }
}

bool VarianceStrip::IsUsable(std::size_t row, Right right) const {
  return SideOf(ladder_[row], right).two_sided() && screen_.Passes(row, right);
}

// |call - put| in fixed point, so that ties are exact.
std::int64_t VarianceStrip::GapAt(std::size_t row) const {
  return IsPaired(row) ? Fixed(std::abs(ladder_[row].call_less_put()) * kGapScale) : kNoGap;
}

void VarianceStrip::UpdateGap(std::size_t row) {
  const std::int64_t gap = GapAt(row);
  if (std::pair(gap, row) <= std::pair(least_gap_, *parity_row_)) {
    parity_row_ = row;
    least_gap_ = gap;
  } else if (row == *parity_row_) {
    parity_row_.reset();
  }
}

std::optional<std::size_t> VarianceStrip::ParityStrike() {
  if (screen_.Update(ladder_)) {
    parity_row_.reset();
    centre_.reset();
  }
  if (parity_row_) return parity_row_;
  least_gap_ = kNoGap;
  for (std::size_t row = 0; row < ladder_.size(); ++row) {
    if (const std::int64_t gap = GapAt(row); gap < least_gap_) {
      parity_row_ = row;
      least_gap_ = gap;
    }
  }
  return parity_row_;
}

void VarianceStrip::UpdateTerm(std::size_t row) {
  const BidAsk& side = row < *centre_ ? ladder_[row].put : ladder_[row].call;
  Term& term = terms_[row];
  const double l = term.log_strike - terms_[*centre_].log_strike;
  const double u = term.weight * side.mid();
  const std::array multiples{u, u * l, u * (l * l),
                             u * (ladder_[row].strike / ladder_[*centre_].strike),
                             term.weight * (side.ask - side.bid) / 2};
  for (std::size_t i = 0; i < multiples.size(); ++i) {
    const std::int64_t value = Fixed(std::clamp(multiples[i], -1.0, 1.0) * kTermScale);
    sums_[i] += value - std::exchange(term.values[i], value);
  }
}

void VarianceStrip::Rebuild(std::size_t centre) {
  centre_ = centre;
  sums_ = {};
  left_out_ = 0;
  members_.rows.clear();
  members_.centre = centre;
  fit_.NoteAll();
  for (Term& term : terms_) term = {.log_strike = term.log_strike};

  // Each step outward gives half of its width to the strike at either end of it. The last strike
  // has only one neighbour, and takes that whole width.
  const auto walk = [&](Right right, std::ptrdiff_t step) {
    int members = 0;
    int zeros_in_a_row = 0;
    std::size_t inner = centre;
    double half_width = 0;
    for (std::size_t row = centre + step; row < ladder_.size() && zeros_in_a_row < 2; row += step) {
      if (!IsUsable(row, right)) {
        const BidAsk& side = SideOf(ladder_[row], right);
        if (side.two_sided()) {
          ++left_out_;
        } else if (side.listed) {
          ++zeros_in_a_row;
        }
        continue;
      }
      half_width = std::abs(ladder_[row].strike - ladder_[inner].strike) / 2;
      terms_[inner].weight += half_width;
      terms_[row].weight = half_width;
      inner = row;
      zeros_in_a_row = 0;
      ++members;
    }
    terms_[inner].weight += half_width;
    return members;
  };
  puts_ = walk(Right::kPut, -1);
  calls_ = walk(Right::kCall, 1);

  for (std::size_t row = 0; row < ladder_.size(); ++row) {
    if (terms_[row].weight == 0) continue;
    terms_[row].weight /= ladder_[row].strike * ladder_[row].strike;
    members_.rows.push_back(row);
    if (row != centre) UpdateTerm(row);
  }
}

Outcome<StripValue> VarianceStrip::Evaluate(double inverse_discount_factor) {
  const std::optional<std::size_t> parity = ParityStrike();
  if (!parity) return NoValue{Status::kTooFewQuotes, "no strike has both a call and a put"};
  const double forward =
      ladder_[*parity].strike + inverse_discount_factor * ladder_[*parity].call_less_put();

  std::size_t centre = *parity;
  while (centre + 1 < ladder_.size() && ladder_[centre + 1].strike <= forward) ++centre;
  while (ladder_[centre].strike > forward || !IsUsable(centre, Right::kPut)) {
    if (centre-- == 0) return NoValue{Status::kTooFewQuotes, "no put has a bid below the forward"};
  }
  if (centre_ != centre) Rebuild(centre);
  if (std::min(puts_, calls_) < kMinStrikesPerSide) {
    return NoValue{Status::kTooFewQuotes, "too few bids on one side of the forward"};
  }

  // A thin chain may lack the call at the central strike; parity then stands in for it.
  const StrikeQuotes& central = ladder_[centre];
  const double call_by_parity =
      central.put.mid() + (forward - central.strike) / inverse_discount_factor;
  const double call = IsUsable(centre, Right::kCall) ? central.call.mid() : call_by_parity;
  const double central_term = terms_[centre].weight * (call + central.put.mid()) / 2;
  const double sum = static_cast<double>(sums_[0]) / kTermScale + central_term;
  const double gap = forward / central.strike - 1;
  const double variance = 2 * inverse_discount_factor * sum - gap * gap;
  if (!(variance > 0)) return NoValue{Status::kNoFit, "the quotes give a negative variance"};
  const double half_spreads = static_cast<double>(sums_.back()) / kTermScale +
                              terms_[centre].weight * (central.put.ask - central.put.bid) / 2;
  return StripValue{.variance = {variance},
                    .forward = forward,
                    .central_strike = central.strike,
                    .strikes = puts_ + calls_ + 1,
                    .left_out = left_out_,
                    .central_term = central_term,
                    .half_band = {2 * inverse_discount_factor * half_spreads}};
}

StripSums VarianceStrip::Sums(const StripValue& value, double inverse_discount_factor) const {
  const auto sum = [&](std::size_t i) {
    return inverse_discount_factor * static_cast<double>(sums_[i]) / kTermScale;
  };
  const double ratio = value.central_strike / value.forward;
  const double shift = std::log(ratio);
  const double u = sum(0) + inverse_discount_factor * value.central_term;
  return {u, sum(1) + shift * u, sum(2) + shift * (2 * sum(1) + shift * u),
          ratio * (sum(3) + inverse_discount_factor * value.central_term)};
}

}  // namespace volmon
