#include "feeds/files/file_events.h"

#include <algorithm>
#include <deque>

#include "feeds/files/coin_prices.h"
#include "feeds/files/file_error.h"
#include "feeds/files/sorted_events.h"
#include "market/roots.h"

namespace volmon {
namespace {

// Events row by row. A row's later events, such as a bar's close, wait for the rows that start
// before them, so rows in time order give events in time order.
class RowEvents : public EventSource {
 public:
  RowEvents(const DataFile& file, const InputOptions& options, FileReport& report, bool in_order)
      : records_(file, options, report), in_order_(in_order) {}

  bool Next(Event& event) override {
    while (!ended_ && (record_ == nullptr || next_ == record_->events.size())) {
      record_ = records_.Next();
      next_ = 0;
      ended_ = record_ == nullptr;
    }
    if (!waiting_.empty() && (ended_ || waiting_.front().time <= record_->events.front().time)) {
      event = waiting_.front();
      waiting_.pop_front();
      return true;
    }
    if (ended_) return false;
    event = record_->events[next_++];
    for (; in_order_ && next_ < record_->events.size() && record_->events[next_].time > event.time;
         ++next_) {
      const Event& later = record_->events[next_];
      waiting_.insert(std::ranges::upper_bound(waiting_, later.time, {}, &Event::time), later);
    }
    return true;
  }

 private:
  CheckedRecords records_;
  bool in_order_;
  const Record* record_ = nullptr;
  std::size_t next_ = 0;
  bool ended_ = false;
  std::deque<Event> waiting_;
};

}  // namespace

CheckedRecords::CheckedRecords(const DataFile& file, const InputOptions& options,
                               FileReport& report)
    : reader_(InFile(file.name, file.open)), options_(options), report_(report) {
  if (options.underlying) only_ = UnderlyingOf(*options.underlying);
}

bool CheckedRecords::IsInDates(const Event& event) {
  if (dates_of_ != event.underlying) {
    dates_of_ = event.underlying;
    const Zone& zone = options_.markets.Of(event.underlying).calendar.zone;
    begin_ = options_.from ? zone.At(*options_.from, 0h) : kEarliestTime;
    end_ = options_.to ? zone.At(*options_.to, 24h) : kLatestTime;
  }
  // A day that trades round the clock ends at midnight, so that instant is still the day's.
  return event.time > begin_ && event.time <= end_;
}

std::optional<SkippedRow> CheckedRecords::Filter() {
  std::optional<SkippedRow> skipped;
  std::erase_if(record_.events, [&](const Event& event) {
    if (const char* fault = FaultOf(event)) {
      skipped.emplace(fault);
    } else if (only_ && event.underlying != *only_) {
      skipped.emplace("another underlying", event.underlying.view(), SkippedRow::Kind::kNotWanted);
    } else if (!IsInDates(event)) {
      skipped.emplace("outside --from and --to", "", SkippedRow::Kind::kNotWanted);
    } else {
      return false;
    }
    return true;
  });
  return skipped;
}

const Record* CheckedRecords::Next() {
  return InFile(report_.name(), [this]() -> const Record* {
    do {
      record_.events.clear();
      record_.curve.reset();
      std::optional<SkippedRow> skipped;
      try {
        if (!reader_->Next(record_)) return nullptr;
      } catch (const SkippedRow& row) {
        skipped = row;
      }
      if (std::optional<SkippedRow> filtered = Filter()) skipped = std::move(filtered);
      if (skipped) {
        report_.CountSkipped(*skipped, reader_->line());
      } else {
        report_.CountUsed();
      }
    } while (record_.events.empty() && !record_.curve);
    return &record_;
  });
}

std::unique_ptr<EventSource> OpenEvents(const DataFile& file, const InputOptions& options,
                                        FileReport& report) {
  const RowOrder order = file.times.order();
  std::unique_ptr<EventSource> events =
      std::make_unique<RowEvents>(file, options, report, order == RowOrder::kOldestFirst);
  if (order != RowOrder::kOldestFirst) {
    events =
        InFile(file.name, [&] { return SortEvents(*events, order == RowOrder::kNewestFirst); });
  }
  return file.needs_coin_forwards ? ConvertCoinPrices(std::move(events)) : std::move(events);
}

}  // namespace volmon
