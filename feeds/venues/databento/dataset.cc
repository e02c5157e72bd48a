#include "feeds/venues/databento/dataset.h"

#include <algorithm>

#include "base/text.h"
#include "feeds/files/dbn/dbn_bytes.h"
#include "feeds/files/file_report.h"

namespace volmon {
namespace {

using enum VenueFailure::Kind;

// A replay of trades starts by their time at the exchange, which is a little before their receipt.
constexpr Duration kOverlap = 5s;
constexpr Duration kLongestReplay = 23h + 50min;

// A record this close to the wall clock is no replay. A heartbeat vouches for what is this much
// older.
constexpr Duration kPresent = 2s;

// A stamp further ahead of the wall clock is ignored, or it would hold the feed's clock there.
constexpr Duration kFurthestAhead = 1h;

constexpr std::uint8_t kError = 0x15;
constexpr std::uint8_t kSystem = 0x17;

// Offsets in an error or a notice. Version 1 has 64 bytes of text and no code.
constexpr std::size_t kText = 16;
constexpr std::size_t kErrorCode = 318;
constexpr std::size_t kSystemCode = 319;
constexpr std::size_t kRecordWithCode = 320;

enum ErrorCode : std::uint8_t { kConnectionLimit = 3, kInternal = 6, kSkipped = 7, kAgedOut = 8 };
enum SystemCode : std::uint8_t { kSlowReader = 2, kReplayCompleted = 3 };

std::string TextOf(std::string_view record) {
  return std::string{TextAt(record, kText, std::min(record.size(), kErrorCode) - kText)};
}

int CodeOf(std::string_view record, std::size_t offset) {
  return record.size() < kRecordWithCode ? -1 : IntegerAt<std::uint8_t>(record, offset);
}

}  // namespace

Dataset::Dataset(Gateway::Subscription subscription, bool gathers, const Markets& markets)
    : subscription_(std::move(subscription)),
      markets_(markets),
      has_state_(gathers),
      through_(kEarliestTime) {
  if (gathers) gathered_.emplace();
}

Gateway::Subscription Dataset::Resume(Time now) {
  is_live_ = false;
  heartbeats_in_a_row_ = 0;
  for (auto& [instrument, latest] : latest_) latest.to_repeat = latest.count;
  Gateway::Subscription next = subscription_;
  next.start =
      std::max(through_ == kEarliestTime ? *next.start : through_ - kOverlap, now - kLongestReplay);
  // The gateway has less than a day at times, as after a weekend. All its quotes would be too many.
  if (std::exchange(is_start_refused_, false))
    next.start = has_state_ ? std::nullopt : std::optional(Time{});
  return next;
}

void Dataset::OnStart(const DbnMetadata& metadata) {
  decoder_.emplace(metadata, markets_, std::nullopt);
}

std::optional<Dataset::Remark> Dataset::OnRecord(std::string_view record, Time now) {
  const auto rtype = IntegerAt<std::uint8_t>(record, kRtype);
  if (rtype == kError) return OnError(record);
  if (rtype == kSystem) return OnNotice(record);
  heartbeats_in_a_row_ = 0;
  const std::optional<Time> time = DbnDecoder::TimeOf(record);
  if (time > now + kFurthestAhead) return std::nullopt;
  try {
    decoded_.clear();
    decoder_->Decode(record, decoded_);
    OnPrices(record, *time);
  } catch (const SkippedRow&) {  // NOLINT(bugprone-empty-catch): a mapping, a spread, or a kind
                                 // that we do not use.
  }
  if (time && now - *time < kPresent) GoLive();
  return std::nullopt;
}

void Dataset::OnPrices(std::string_view record, Time time) {
  const auto instrument = IntegerAt<std::uint32_t>(record, kInstrumentId);
  Latest& latest = latest_[instrument];
  if (latest.to_repeat > 0 && time <= latest.time) {
    latest.to_repeat -= time == latest.time ? 1 : 0;
    return;
  }
  if (time >= latest.time) latest = {time, time == latest.time ? latest.count + 1 : 1};
  through_ = std::max(through_, time);
  for (const Event& event : decoded_) {
    if (FaultOf(event) != nullptr) continue;
    if (gathered_ && std::holds_alternative<Quote>(event.body)) {
      (*gathered_)[instrument] = event;
    } else {
      events_.push_back(event);
    }
  }
}

void Dataset::GoLive() {
  is_live_ = true;
  if (!gathered_) return;
  for (auto& [instrument, event] : *gathered_) {
    event.time = through_;
    std::get<Quote>(event.body).in_snapshot = true;
    events_.push_back(event);
  }
  gathered_.reset();
}

std::optional<Dataset::Remark> Dataset::OnNotice(std::string_view record) {
  const std::string text = TextOf(record);
  const int code = CodeOf(record, kSystemCode);
  const bool is_heartbeat = text == "Heartbeat";
  // Heartbeats come only while the link is idle, so two in a row also show that no replay is left.
  if (is_heartbeat) ++heartbeats_in_a_row_;
  if (code == kReplayCompleted || (is_heartbeat && heartbeats_in_a_row_ > 1)) GoLive();
  const Time time{Duration{IntegerAt<std::int64_t>(record, kTsEvent)}};
  if (is_heartbeat && is_live_ && time > Time{} &&
      time < std::chrono::system_clock::now() + kFurthestAhead)
    through_ = std::max(through_, time - kPresent);
  if (code == kSlowReader) return Remark{text};
  return std::nullopt;
}

std::optional<Dataset::Remark> Dataset::OnError(std::string_view record) {
  const std::string text = fmt::format("{}: {}", subscription_.dataset, TextOf(record));
  const int code = CodeOf(record, kErrorCode);
  if (code == kAgedOut || Lowercase(text).find("start time") != std::string::npos) {
    is_start_refused_ = true;
    return Remark{text, kPassing};
  }
  if (code == kSkipped || code == kInternal) return Remark{text, kPassing};
  const bool has_code = code > 0 && code < kAgedOut;
  return Remark{text, code == kConnectionLimit || !has_code ? kSuspect : kFinal};
}

}  // namespace volmon
