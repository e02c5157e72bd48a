#include "engine/index/index_terms.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace volmon {
namespace {

// A near term with fewer days than this, by the calendar, gives way to the two after it. Seven days
// count from the Friday before: the official skew index of 2026-08-14 uses 6.7 of them.
constexpr std::chrono::days kShortestNearTerm{7};

// How far the terms may be from the target, as shares of it. Expiries five weeks apart, which are
// the fewest that Cboe's 30-day index has had, reach 0.6, 0.4 and 2.
constexpr double kFurthestAround = 0.65;  // The nearer one, when they lie on both sides.
constexpr double kFurthestBeyond = 0.45;  // The near term, when both lie beyond.
constexpr double kWidestApart = 3;        // From each other, unless one is close to the target.
constexpr double kClose = 0.2;

// The official 93-day index took month-end series on 2026-01-30 and 2026-08-20, but not on
// 2020-03-20. When in between it began to is not known.
bool IsCountedMonthEnd(const Expiry& expiry) {
  return expiry.ends_month() && expiry.date() >= Date{2026y / 1 / 1};
}

bool AreNearTarget(const IndexTerms& terms, double target_years) {
  const double near = terms.near.term.years / target_years - 1;
  const double next = terms.next.term.years / target_years - 1;
  // A line through two terms close together would carry their noise far.
  if (near > 0 && near > std::min(kFurthestBeyond, 2 * (next - near))) return false;
  const double nearer = std::min(std::abs(near), std::abs(next));
  return nearer <= (next - near > kWidestApart ? kClose : kFurthestAround);
}

}  // namespace

// Walks the book's expiries, and remembers why the first it had to pass over gave no variance.
class TermChoice::Candidates {
 public:
  Candidates(TermChoice& choice, Book& book, Eligible eligible)
      : choice_(choice), book_(book), expiries_(book.expiries()), eligible_(eligible) {}

  // The first usable expiry from `start` on, in steps of 1 or -1.
  std::optional<IndexTerm> From(std::size_t start, std::ptrdiff_t step) {
    for (std::size_t i = start; i < expiries_.size(); i += step) {
      Expiry& expiry = expiries_[i];
      if (!expiry.last_quote() || !IsEligible(i)) continue;
      choice_.Note(expiry);
      const Term term = expiry.TermAt(*book_.last_quote());
      const Outcome<StripValue> strip =
          book_.IsFresh(expiry) ? expiry.Evaluate(term)
                                : NoValue{Status::kStale, "an expiry it needs has no recent quote"};
      if (strip) return IndexTerm{&expiry, term, *strip};
      if (!first_fault_) first_fault_ = strip.why();
    }
    return std::nullopt;
  }

  std::optional<IndexTerm> After(const IndexTerm& term) {
    std::size_t next = term.expiry - expiries_.data() + 1;
    while (next < expiries_.size() && expiries_[next].time() - term.expiry->time() < 1min) ++next;
    return From(next, 1);
  }

  NoValue FaultOr(std::string_view reason) const {
    return first_fault_.value_or(NoValue{Status::kTooFewQuotes, reason});
  }

 private:
  bool IsEligible(std::size_t i) const {
    const Expiry& expiry = expiries_[i];
    if (expiry.settlement() == Settlement::kAm) {
      const unsigned month{std::chrono::year_month_day{expiry.date()}.month()};
      return eligible_ != Eligible::kQuarterly || month % 3 == 0;
    }
    switch (eligible_) {
      case Eligible::kQuarterly:
      case Eligible::kMonthly:
        return false;
      case Eligible::kEndOfWeek:
        return expiry.ends_week() && !FollowsAmSeries(i);
      case Eligible::kEndOfMonth:
        return (expiry.ends_week() || IsCountedMonthEnd(expiry)) && !FollowsAmSeries(i);
      case Eligible::kAny:
        break;
    }
    return true;
  }

  bool FollowsAmSeries(std::size_t i) const {
    return i > 0 && expiries_[i - 1].date() == expiries_[i].date() &&
           expiries_[i - 1].settlement() == Settlement::kAm && expiries_[i - 1].last_quote();
  }

  TermChoice& choice_;
  Book& book_;
  std::span<Expiry> expiries_;
  Eligible eligible_;
  std::optional<NoValue> first_fault_;
};

Outcome<IndexTerms> TermChoice::ChooseAmong(Book& book, Eligible eligible) {
  if (!book.last_quote()) return NoValue{Status::kWarmingUp, "no option quotes yet"};
  const auto beyond = std::ranges::partition_point(book.expiries(), [&](const Expiry& expiry) {
    return expiry.time() - *book.last_quote() < Days(target_days_) + 1min;
  });
  const std::size_t within = beyond - book.expiries().begin();

  Candidates candidates(*this, book, eligible);
  std::optional<IndexTerm> near = candidates.From(within - 1, -1);
  if (!near) near = candidates.From(within, 1);
  if (!near) return candidates.FaultOr("no expiry is near the target");
  const std::optional<IndexTerm> next = candidates.After(*near);
  if (!next) return candidates.FaultOr("it needs two expiries, one of them beyond the target");

  IndexTerms terms{*near, *next};
  if (target_days_ >= kMonthDays && near->expiry->date() - book.today() < kShortestNearTerm) {
    if (const auto third = candidates.After(*next)) terms = {*next, *third};
  }
  if (!AreNearTarget(terms, YearsOf(Days(target_days_))))
    return candidates.FaultOr("its expiries are too far from its target");
  return terms;
}

void TermChoice::Note(Expiry& expiry) {
  if (std::ranges::count(std::span(seen_).first(seen_count_), &expiry, &Seen::expiry) > 0) return;
  if (seen_count_ == seen_.size()) {
    layout_.reset();
  } else {
    seen_[seen_count_++] = {&expiry, expiry.version()};
  }
}

void TermChoice::Choose(Book& book) {
  layout_ = book.layout();
  seen_count_ = 0;
  terms_ = ChooseAmong(book, official_);
  is_official_ = static_cast<bool>(terms_);
  for (const Eligible wider : {Eligible::kMonthly, Eligible::kEndOfWeek, Eligible::kAny}) {
    if (!terms_ && wider > official_) terms_ = ChooseAmong(book, wider);
  }
}

// False unless the expiry is one of the two, and still gives a variance.
bool TermChoice::Revalue(Expiry& expiry, Time now) {
  if (!terms_) return false;
  IndexTerm& chosen = terms_->near.expiry == &expiry ? terms_->near : terms_->next;
  if (chosen.expiry != &expiry) return false;
  // A given rate, and the minutes left, change only with the layout.
  if (chosen.term.rate_source != RateSource::kGiven) chosen.term = expiry.TermAt(now);
  const Outcome<StripValue> strip = expiry.Evaluate(chosen.term);
  if (strip) chosen.strip = *strip;
  return static_cast<bool>(strip);
}

bool TermChoice::Update(Book& book) {
  bool holds = layout_ == book.layout();
  bool has_changed = !holds;
  for (std::size_t i = 0; holds && i < seen_count_; ++i) {
    auto& [expiry, version] = seen_[i];
    if (std::exchange(version, expiry->version()) == expiry->version()) continue;
    has_changed = true;
    holds = Revalue(*expiry, *book.last_quote());
  }
  if (!holds) Choose(book);
  return has_changed;
}

}  // namespace volmon
