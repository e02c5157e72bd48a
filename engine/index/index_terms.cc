#include "engine/index/index_terms.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace volmon {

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
    if (eligible_ == Eligible::kAny || expiry.settlement() == Settlement::kAm) return true;
    if (eligible_ == Eligible::kMonthly) return false;
    const bool follows_am = i > 0 && expiries_[i - 1].date() == expiry.date() &&
                            expiries_[i - 1].settlement() == Settlement::kAm &&
                            expiries_[i - 1].last_quote();
    return expiry.ends_week() && !follows_am;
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
  // Extrapolating back from further out than this would be a guess.
  if (!near || near->term.years > 2 * YearsOf(Days(target_days_))) {
    return candidates.FaultOr("no expiry is near the target");
  }
  std::optional<IndexTerm> next = candidates.After(*near);
  if (!next) return candidates.FaultOr("it needs two expiries, one of them beyond the target");
  if (target_days_ >= kMonthDays && near->term.years < YearsOf(Days(7))) {
    if (const auto third = candidates.After(*next)) return IndexTerms{*next, *third};
  }
  return IndexTerms{*near, *next};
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
  terms_ = ChooseAmong(book, best_);
  is_second_best_ = !terms_;
  if (terms_) return;
  if (const Outcome<IndexTerms> others = ChooseAmong(book, second_best_)) terms_ = others;
}

// False unless the expiry is one of the two, and still gives a variance.
bool TermChoice::Revalue(Expiry& expiry, Time now) {
  if (!terms_) return false;
  IndexTerm& chosen = terms_->near.expiry == &expiry ? terms_->near : terms_->next;
  if (chosen.expiry != &expiry) return false;
  chosen.term = expiry.TermAt(now);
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
