#include "feeds/files/dbn/dbn_decoder.h"

#include <algorithm>
#include <array>
#include <limits>

#include "feeds/files/dbn/dbn_bytes.h"
#include "feeds/files/file_report.h"
#include "market/bar.h"
#include "market/roots.h"

namespace volmon {
namespace {

enum class Shape : std::uint8_t { kTrade, kBook, kBar };

struct PriceRecord {
  std::uint8_t rtype;
  Shape shape;
  std::size_t size;
  Duration bar_length{0};
};

constexpr auto kPriceRecords = std::to_array<PriceRecord>({
    {0x00, Shape::kTrade, 48},
    {0x01, Shape::kBook, 80},   // mbp-1, tbbo
    {0x0a, Shape::kBook, 368},  // mbp-10, whose first level is where mbp-1 has it
    {0xb1, Shape::kBook, 80},   // cmbp-1
    {0xc0, Shape::kBook, 80},   // cbbo-1s
    {0xc1, Shape::kBook, 80},   // cbbo-1m
    {0xc2, Shape::kBook, 80},   // tcbbo
    {0xc3, Shape::kBook, 80},   // bbo-1s
    {0xc4, Shape::kBook, 80},   // bbo-1m
    {0x20, Shape::kBar, 56, 1s},
    {0x21, Shape::kBar, 56, 1min},
    {0x22, Shape::kBar, 56, 1h},
});

constexpr std::uint8_t kDefinition = 0x13;
constexpr std::uint8_t kSymbolMapping = 0x16;

// Offsets within a record.
constexpr std::size_t kPrice = 16;
constexpr std::size_t kSize = 24;
constexpr std::size_t kTsRecv = 32;
constexpr std::size_t kBid = 48;
constexpr std::size_t kAsk = 56;
constexpr std::size_t kBarOpen = 16;
constexpr std::size_t kBarClose = 40;
constexpr std::size_t kBarVolume = 48;

// The width of a symbol and its offsets in the records that name one, in versions 1, 2 and 3.
struct SymbolPlace {
  std::size_t width;
  std::size_t in_mapping;
  std::size_t in_definition;
};
constexpr auto kSymbolPlaces =
    std::to_array<SymbolPlace>({{22, 38, 200}, {71, 89, 200}, {71, 89, 238}});

[[noreturn]] void PassOver(const char* reason) {
  throw SkippedRow(reason, {}, SkippedRow::Kind::kNotWanted);
}

const PriceRecord* KindOf(std::string_view record) {
  const auto* kind = std::ranges::find(kPriceRecords, IntegerAt<std::uint8_t>(record, kRtype),
                                       &PriceRecord::rtype);
  return kind == kPriceRecords.end() ? nullptr : kind;
}

// The price at an offset, or zero if the record has none there.
double PriceAt(std::string_view record, std::size_t offset) {
  const auto billionths = IntegerAt<std::int64_t>(record, offset);
  return billionths == std::numeric_limits<std::int64_t>::max()
             ? 0
             : static_cast<double>(billionths) / 1e9;
}

}  // namespace

std::size_t DbnDecoder::RecordSize(char first_byte) {
  const std::size_t size = std::size_t{4} * static_cast<unsigned char>(first_byte);
  if (size < kHeaderBytes) throw Error("the DBN data is damaged: a record claims {} bytes", size);
  return size;
}

DbnDecoder::DbnDecoder(const DbnMetadata& metadata, const Markets& markets,
                       std::optional<Symbol> fallback)
    : version_(metadata.version), symbols_(metadata, markets), fallback_(fallback) {}

std::optional<Time> DbnDecoder::TimeOf(std::string_view record) {
  const PriceRecord* kind = KindOf(record);
  if (kind == nullptr || record.size() < kind->size) return std::nullopt;
  const auto nanoseconds =
      IntegerAt<std::int64_t>(record, kind->shape == Shape::kBar ? kTsEvent : kTsRecv);
  const Time time{Duration{nanoseconds}};
  return nanoseconds > 0 && InRange(time) ? std::optional(time) : std::nullopt;
}

void DbnDecoder::Define(std::string_view record) {
  const bool is_mapping = IntegerAt<std::uint8_t>(record, kRtype) == kSymbolMapping;
  const auto [width, in_mapping, in_definition] = kSymbolPlaces.at(version_ - 1);
  const std::size_t offset = is_mapping ? in_mapping : in_definition;
  if (record.size() < offset + width) throw SkippedRow("a record too short for its type");
  symbols_.Define(IntegerAt<std::uint32_t>(record, kInstrumentId), TextAt(record, offset, width));
  PassOver(is_mapping ? "a symbol mapping, with no price"
                      : "an instrument's definition, with no price");
}

DbnInstrument DbnDecoder::InstrumentOf(std::string_view record, Time time) const {
  const auto id = IntegerAt<std::uint32_t>(record, kInstrumentId);
  if (const DbnInstrument* known = symbols_.Find(id, time)) return *known;
  if (!fallback_)
    throw SkippedRow("an instrument with no symbol (--underlying can name it)", std::to_string(id));
  return {.underlying = UnderlyingOf(*fallback_), .name = Symbol(std::to_string(id))};
}

void DbnDecoder::Decode(std::string_view record, std::vector<Event>& events) {
  const auto rtype = IntegerAt<std::uint8_t>(record, kRtype);
  if (rtype == kDefinition || rtype == kSymbolMapping) Define(record);
  const PriceRecord* kind = KindOf(record);
  if (kind == nullptr) PassOver("not a trade, a quote or an intraday bar");
  if (record.size() < kind->size) throw SkippedRow("a record too short for its type");
  const std::optional<Time> time = TimeOf(record);
  if (!time) throw SkippedRow("no time");
  const auto [underlying, name, option, is_wanted] = InstrumentOf(record, *time);
  if (!is_wanted) PassOver("a spread, or an option that is not a plain one on an index or a share");
  if (option && kind->shape != Shape::kBook) PassOver("an option's trade or bar, not its quote");

  if (kind->shape == Shape::kTrade) {
    const Tick tick{name, PriceAt(record, kPrice),
                    static_cast<double>(IntegerAt<std::uint32_t>(record, kSize))};
    events.push_back({*time, underlying, tick});
  } else if (kind->shape == Shape::kBar) {
    const Bar bar{*time, *time + kind->bar_length, PriceAt(record, kBarOpen),
                  PriceAt(record, kBarClose),
                  static_cast<double>(IntegerAt<std::uint64_t>(record, kBarVolume))};
    AddTicks(bar, underlying, name, events);
  } else if (const double bid = PriceAt(record, kBid), ask = PriceAt(record, kAsk); option) {
    Quote quote = *option;
    quote.bid = bid;
    quote.ask = ask;
    events.push_back({*time, underlying, quote});
  } else {
    // Books are crossed or one-sided in the ordinary course of an auction.
    if (bid <= 0 || ask < bid) PassOver("a book that is crossed or one-sided");
    events.push_back({*time, underlying, Tick{name, (bid + ask) / 2}});
  }
}

}  // namespace volmon
