#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "feeds/files/dbn/dbn_symbols.h"

namespace volmon {

// Turns DBN records into events: trades, top of book, bars and symbol mappings.
class DbnDecoder {
 public:
  static constexpr std::size_t kHeaderBytes = 16;

  // The size of the record that starts with this byte. Throws Error if no record can be that short.
  static std::size_t RecordSize(char first_byte);

  // Ids with no mapping are taken as contracts of `fallback`, if given. The markets must outlive
  // it.
  DbnDecoder(const DbnMetadata& metadata, const Markets& markets, std::optional<Symbol> fallback);

  // Adds the record's events. Throws SkippedRow for a record that gives none.
  void Decode(std::string_view record, std::vector<Event>& events);

  // The time by which a record with prices is ordered; nothing for other records.
  static std::optional<Time> TimeOf(std::string_view record);

 private:
  void Define(std::string_view record);
  DbnInstrument InstrumentOf(std::string_view record, Time time) const;

  int version_;
  DbnSymbols symbols_;
  std::optional<Symbol> fallback_;
};

}  // namespace volmon
