#include "research/inputs/inspection.h"

#include <map>
#include <set>

#include <fmt/format.h>

#include "base/text.h"

namespace volmon {
namespace {

constexpr std::size_t kInstrumentsListed = 8;

// What a file holds of one underlying.
class Tally {
 public:
  void Add(const Event& event) {
    first_ = std::min(first_, event.time);
    last_ = std::max(last_, event.time);
    if (const auto* quote = std::get_if<Quote>(&event.body)) {
      ++quotes_;
      expiries_.insert(quote->expiry);
    } else if (const auto* tick = std::get_if<Tick>(&event.body)) {
      ++ticks_;
      if (!tick->instrument.empty() && instruments_.size() < kInstrumentsListed)
        instruments_.insert(tick->instrument.str());
    } else {
      ++days_;
    }
  }

  std::string Describe(const Zone& zone) const {
    std::vector<std::string> parts;
    if (quotes_ > 0)
      parts.push_back(fmt::format("{} over {} expiry time{}", Counted(quotes_, "quote"),
                                  WithCommas(expiries_.size()), expiries_.size() == 1 ? "" : "s"));
    if (ticks_ > 0)
      parts.push_back(fmt::format("{}{}{}", Counted(ticks_, "price"),
                                  instruments_.empty() ? "" : " of ",
                                  fmt::join(instruments_, " ")));
    if (days_ > 0) parts.push_back(Counted(days_, "day"));
    return fmt::format("{}\n{}{}", fmt::join(parts, ", "), zone.Format(first_),
                       first_ == last_ ? "" : " to " + zone.Format(last_));
  }

 private:
  Time first_ = kLatestTime;
  Time last_ = kEarliestTime;
  std::uint64_t quotes_ = 0;
  std::uint64_t ticks_ = 0;
  std::uint64_t days_ = 0;
  std::set<Time> expiries_;
  std::set<std::string> instruments_;
};

std::string_view OrderText(RowOrder order) {
  if (order == RowOrder::kOldestFirst) return "oldest first";
  if (order == RowOrder::kNewestFirst) return "newest first";
  return "not by time: it is sorted as it is read";
}

}  // namespace

std::vector<FileFinding> Inspect(const DataFile& file, const InputOptions& options) {
  FileReport report(file.name, file.position_unit, options.strict);
  std::map<Symbol, Tally> tallies;
  CheckedRecords records(file, options, report);
  while (const Record* record = records.Next()) {
    for (const Event& event : record->events) tallies[event.underlying].Add(event);
  }
  std::vector<FileFinding> findings;
  const auto add = [&](std::string_view label, std::string_view text) {
    findings.push_back({std::string(label), std::string(text)});
  };
  add("Holds", NameOf(file.contents));
  for (const auto& [label, text] : file.facts) add(label, text);
  add("Order", OrderText(file.times.order()));
  for (const auto& [name, tally] : tallies)
    add(name.view(), tally.Describe(options.markets.Of(name).calendar.zone));
  if (file.contents == Contents::kRates && file.times.first()) {
    const Zone& zone = options.zone.value_or(Zone::NewYork());
    add("Span", FormatDate(zone.DateOf(*file.times.first())) + " to " +
                    FormatDate(zone.DateOf(*file.times.last())));
  }
  for (const std::string& note : file.notes) add("Note", note);
  add("Rows",
      fmt::format("{} read, {} used", WithCommas(report.read()), WithCommas(report.used())));
  for (const std::string& line : report.DescribeSkipped()) add("", line);
  return findings;
}

}  // namespace volmon
