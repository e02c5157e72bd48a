#include "feeds/files/history/nights.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "market/splits.h"

namespace volmon {
namespace {

// News multiplies the money that changes hands, and a split does not.
constexpr double kTurnoverOnNews = 4;
constexpr std::size_t kTurnoverDays = 21;

// With no closes to bear it out, a variance of this multiple of its neighbours' is left out.
constexpr double kUnclearMultiple = 200;

// After so many notes of one series, the rest are only counted.
constexpr std::size_t kMostNotes = 12;

bool HasSplit(const DailyRecord& day) { return day.split > 0 && day.split != 1; }

void AddNight(const HistoryRow& before, double log_return, HistoryRow& row) {
  if (row.day.date - before.day.date <= kLongestNight) row.day.variance += std::pow(log_return, 2);
}

bool HasHeavyTurnover(const RowSeries& rows, std::size_t place) {
  std::vector<double> turnovers;
  for (std::size_t i = place - std::min(place, kTurnoverDays); i < place; ++i)
    turnovers.push_back(rows[i]->volume * rows[i]->day.close);
  const double usual = MedianOr(std::move(turnovers), 0);
  return usual > 0 && rows[place]->volume * rows[place]->day.close > kTurnoverOnNews * usual;
}

// The split that the file states between two rows: 1 for none, and zero if it does not say.
double StatedSplit(const HistoryRow& before, const HistoryRow& row, bool is_adjusted) {
  if (HasSplit(row.day)) return row.day.split;
  if (!is_adjusted || before.adjusted_close == 0 || row.adjusted_close == 0) return row.day.split;
  const double step =
      (row.adjusted_close / row.day.close) / (before.adjusted_close / before.day.close);
  return std::max(step, 1 / step) > kLeastAdjustment ? step : 1;
}

void JudgeOpen(const RowSeries& rows, std::size_t place, const HistoryRow& before, double typical) {
  HistoryRow& row = *rows[place];
  const double night = std::log(row.open / before.day.close);
  GapVerdict verdict;
  if (row.day.split > 0) {
    verdict.split = SplitAsStated(row.day.split, night);
  } else {
    verdict = JudgeGap({night, typical, IsTurbulent(row.own_variance, typical)});
    if (verdict.doubt != Doubt::kNone && HasHeavyTurnover(rows, place))
      verdict = JudgeGap({night, typical, true});
  }
  AddNight(before, verdict.ReturnIn(night), row);
  row.day.doubt = std::max(row.day.doubt, verdict.doubt);
  // The open has settled the matter, so nothing need judge a large move between the closes again.
  const bool is_large = IsLargeGap(std::log(row.day.close / before.day.close));
  if (row.day.split > 0 || verdict.doubt != Doubt::kNone || is_large) row.day.split = verdict.split;
}

// The variance of an ordinary night before a row. It bears only on a large gap or a split, so the
// others are spared the work.
double TypicalBefore(const RowSeries& rows, std::size_t place, const HistoryRow& before) {
  const HistoryRow& row = *rows[place];
  const double price = row.day.from_range ? row.open : row.day.close;
  const bool matters = IsLargeGap(std::log(price / before.day.close)) || HasSplit(row.day);
  if (!matters) return kAssumedDailyVariance;
  return VarianceOverHole(SurroundingsOf(rows, place).before, row.day.date - before.day.date);
}

void JudgeVariance(const RowSeries& rows, std::size_t place) {
  HistoryRow& row = *rows[place];
  if (!IsOutlier(row, 0)) return;
  const Surroundings around = SurroundingsOf(rows, place);
  const double typical = std::max(around.before, around.after);
  DailyRecord& day = row.day;
  if (!IsOutlier(row, typical)) return;
  if (day.close == 0 && day.variance > kUnclearMultiple * typical) {
    day = {.date = day.date, .variance = typical, .doubt = Doubt::kUnclearMove};
  } else {
    day.doubt = std::max(day.doubt, Doubt::kOddMove);
  }
}

std::string NoteOn(const HistoryRow& row) {
  const DailyRecord& day = row.day;
  const std::string place = fmt::format("{} (line {})", FormatDate(day.date), row.line);
  switch (day.doubt) {
    case Doubt::kNone:
      return fmt::format("the {} split on {} is not counted as a return", NameOfSplit(day.split),
                         place);
    case Doubt::kInferredSplit:
      return fmt::format(
          "the prices show a {} split on {}, which is not counted as a return; a split column "
          "would confirm it",
          NameOfSplit(day.split), place);
    case Doubt::kOddMove:
      return fmt::format("the day of {} is counted, but may hold a split or a bad price", place);
    case Doubt::kUnclearMove:
      break;
  }
  return fmt::format(
      "the move on {} could be a split, a bad price or a crash, and is left out: mend the row, or "
      "add a split column, with 1 for a true move",
      place);
}

}  // namespace

void AddNights(const RowSeries& rows) {
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (!rows[i]->day.from_range) continue;
    const double night = std::log(rows[i]->open / rows[i - 1]->day.close);
    const double split = rows[i]->day.split > 0 ? SplitAsStated(rows[i]->day.split, night) : 1;
    AddNight(*rows[i - 1], night + std::log(split), *rows[i]);
  }
}

void AddNightsWithoutSplits(const RowSeries& rows, std::vector<std::string>& notes) {
  // A column that merely repeats the closes says nothing of splits.
  const bool is_adjusted = std::ranges::any_of(rows, [](const HistoryRow* row) {
    return row->adjusted_close > 0 && row->adjusted_close != row->day.close;
  });
  const HistoryRow* before = nullptr;  // The last row with a close.
  std::size_t noted = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    HistoryRow& row = *rows[i];
    if (before != nullptr && row.day.close > 0) {
      row.day.split = StatedSplit(*before, row, is_adjusted);
      const double typical = TypicalBefore(rows, i, *before);
      if (row.day.from_range) {
        JudgeOpen(rows, i, *before, typical);
      } else {
        JudgeCloses(before->day.close, typical, row.day);
      }
    }
    JudgeVariance(rows, i);
    if (row.day.close > 0) before = &row;
    if (row.day.doubt == Doubt::kNone && !HasSplit(row.day)) continue;
    ++noted;
    if (noted <= kMostNotes) notes.push_back(NoteOn(row));
  }
  if (noted > kMostNotes)
    notes.push_back(fmt::format("{} more days have a split or a doubt", noted - kMostNotes));
}

}  // namespace volmon
