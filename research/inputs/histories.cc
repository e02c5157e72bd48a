#include "research/inputs/histories.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "config/values.h"
#include "market/roots.h"
#include "market/splits.h"
#include "research/inputs/file_notes.h"

namespace volmon {
namespace {

// An argument, and the underlying that it starts with, which is empty if there is none.
std::pair<Symbol, std::string> SplitOffName(const std::string& argument) {
  const std::size_t equals = argument.find('=');
  std::error_code ignored;
  const bool is_named = equals != std::string::npos && !std::filesystem::exists(argument, ignored);
  const std::optional<Symbol> name =
      is_named ? Symbol::Parse(argument.substr(0, equals)) : std::nullopt;
  return name ? std::pair(*name, argument.substr(equals + 1)) : std::pair(Symbol(), argument);
}

std::pair<Symbol, std::string> RequireName(const std::string& argument, std::string_view flag,
                                           std::string_view example) {
  auto named = SplitOffName(argument);
  if (named.first.empty())
    throw UsageError("{}: name the underlying, as in {} SPX={}", flag, flag, example);
  return named;
}

void NoteWhomItServes(const FileSet& files, const Histories& read, const Symbol& name,
                      const Feedback& feedback) {
  const DataFile& file = files.files().front();
  if (read.size() > 1) {
    feedback.Note(fmt::format("{}: a history of {}, of which each serves its own", file.name,
                              Counted(read.size(), "underlying")));
    return;
  }
  const std::optional<Symbol> own = file.rows_are_named ? read.begin()->first : file.ticker_in_name;
  std::string note =
      fmt::format("{}: the history serves {}", file.name,
                  name.empty() ? "every underlying that has none of its own" : name.view());
  // What names no underlying is taken for SPX everywhere else, too.
  if (own && UnderlyingOf(*own) != (name.empty() ? Symbol("SPX") : UnderlyingOf(name))) {
    const std::string_view source = file.rows_are_named ? "rows name" : "name suggests";
    note += fmt::format(", though its {} {}", source, own->view());
    if (name.empty())
      note += fmt::format(" (--history {}=FILE keeps it to that)", UnderlyingOf(*own).view());
  }
  feedback.Note(note);
}

void Replace(const DailyRecord& day, std::vector<DailyRecord>& days) {
  const auto same = std::ranges::equal_range(days, day.date, {}, &DailyRecord::date);
  DailyRecord amended = day;
  if (!same.empty() && day.amendment == Amendment::kReplaced) {
    if (day.close == 0) amended.close = same.back().close;
    if (day.implied == 0) amended.implied = same.back().implied;
  }
  // The closes around a day that is struck out are still a split apart.
  if (!same.empty() && day.split == 0 && same.back().split != 1) amended.split = same.back().split;
  days.insert(days.erase(same.begin(), same.end()), amended);
}

}  // namespace

Histories ReadHistories(const std::vector<std::string>& arguments, const InputOptions& options,
                        const Feedback& feedback) {
  // The files that are given for one underlying are read together, so that they are held against
  // each other.
  std::map<Symbol, std::vector<std::string>> paths;
  for (const std::string& argument : arguments) {
    auto [name, path] = SplitOffName(argument);
    paths[name].push_back(std::move(path));
  }
  Histories histories;
  for (const auto& [name, group] : paths) {
    InputOptions own = options;
    own.is_reference = true;
    if (!name.empty()) own.history_of = name;
    const auto files = OpenFiles(group, own, options.markets, feedback);
    Histories read = files->ReadHistory();
    NoteWhomItServes(*files, read, name, feedback);
    NoteSkippedRows(*files, feedback);
    // One series serves the underlying that it is given for, or else any.
    for (auto& [underlying, days] : read)
      histories[read.size() == 1 ? name : underlying] = std::move(days);
  }
  return histories;
}

Histories ReadAmendments(const std::vector<std::string>& corrections,
                         const std::vector<std::string>& struck_out, const InputOptions& options,
                         const Feedback& feedback) {
  Histories amendments;
  const auto add = [&](const Symbol& name, const DailyRecord& day) {
    if (!options.markets.Of(name).calendar.IsTradingDay(day.date))
      throw Error("{} is no trading day of {}, so there is nothing to amend", FormatDate(day.date),
                  name.view());
    amendments[name].push_back(day);
  };
  for (const std::string& argument : corrections) {
    const auto [name, path] = RequireName(argument, "--correct", "days.csv");
    InputOptions own = options;
    own.strict = true;
    own.history_use = HistoryUse::kCorrections;
    own.is_reference = true;
    own.history_of = name;
    const Histories read =
        OpenFiles(std::vector{path}, own, options.markets, feedback)->ReadHistory();
    if (read.size() > 1)
      throw Error("{}: it holds several underlyings, and corrections are for one",
                  Printable(path, 1000));
    const std::vector<DailyRecord>& days = read.begin()->second;
    for (DailyRecord day : days) {
      day.amendment = Amendment::kReplaced;
      add(name, day);
    }
    feedback.Note(fmt::format("{}: it replaces {} of {}, from {} to {}", Printable(path, 1000),
                              Counted(days.size(), "day"), name.view(),
                              FormatDate(days.front().date), FormatDate(days.back().date)));
  }
  for (const std::string& argument : struck_out) {
    const auto [name, text] = RequireName(argument, "--strike-out", "2026-01-05");
    const Date date = DateValue(text);
    add(name, {.date = date, .amendment = Amendment::kStruckOut});
    feedback.Note(fmt::format("{} of {} is struck out", FormatDate(date), name.view()));
  }
  return amendments;
}

void Amend(const Histories& amendments, Histories& histories) {
  for (const auto& [name, days] : amendments) {
    // An underlying that the common history serves gets its own copy of that.
    if (histories.contains(Symbol())) histories.try_emplace(name, histories.at(Symbol()));
    std::ranges::stable_sort(histories[name], {}, &DailyRecord::date);
    for (const DailyRecord& day : days) Replace(day, histories[name]);
  }
}

DailyValues AdjustedCloses(const Symbol& underlying, std::span<const DailyRecord> days,
                           const Feedback& feedback) {
  DailyValues closes;
  double scale = 1;   // The shares that one share of the first day has become.
  double stated = 0;  // The split since the last close, or zero if unknown.
  for (const DailyRecord& day : days) {
    if (day.split > 0) stated = stated > 0 ? stated * day.split : day.split;
    if (day.close == 0) continue;
    GapVerdict verdict{.doubt = day.doubt};
    if (!closes.empty()) {
      const auto& [last_date, last_close] = *closes.rbegin();
      const double log_return = std::log(day.close * scale / last_close);
      if (stated > 0) {
        verdict.split = SplitAsStated(stated, log_return);
      } else if (CanSplit(underlying)) {
        verdict =
            JudgeGap({log_return, VarianceOverHole(kAssumedDailyVariance, day.date - last_date)});
        if (verdict.split != 1)
          feedback.Note(
              fmt::format("the closes show a {} split on {}, which is not counted as a return",
                          NameOfSplit(verdict.split), FormatDate(day.date)));
      }
    }
    if (verdict.doubt == Doubt::kUnclearMove) {
      throw Error(
          "the move to the close of {} could be a split, a bad price or a crash: give a history "
          "with a split column, or leave the day out with --from or --to",
          FormatDate(day.date));
    }
    scale *= verdict.split;
    stated = 0;
    closes[day.date] = day.close * scale;
  }
  for (auto& [date, close] : closes) close /= scale;
  return closes;
}

}  // namespace volmon
