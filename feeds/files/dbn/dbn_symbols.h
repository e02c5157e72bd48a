#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "feeds/files/dbn/dbn_metadata.h"
#include "market/contracts.h"

namespace volmon {

// What an instrument id stands for.
struct DbnInstrument {
  Symbol underlying;
  Symbol name;                  // The name of a future or a share.
  std::optional<Quote> option;  // An option, with no prices yet.
  bool is_wanted = true;        // False for spreads, and for options that are not plain.
};

// Instrument ids by date. An exchange gives the same id to other instruments on other days.
class DbnSymbols {
 public:
  static constexpr std::size_t kMaxInstruments = 5'000'000;

  // The markets must outlive it.
  DbnSymbols(const DbnMetadata& metadata, const Markets& markets);

  // A mapping from within the stream, which holds until the next for its id.
  void Define(std::uint32_t id, std::string_view symbol);

  // Null for an id with no mapping.
  const DbnInstrument* Find(std::uint32_t id, Time time) const;

 private:
  struct Interval {
    Date start;
    Date end;
    DbnInstrument instrument;
  };

  DbnInstrument Interpret(std::uint32_t id, std::string_view symbol);

  ContractResolver resolver_;
  std::unordered_map<std::uint32_t, std::vector<Interval>> by_id_;
};

}  // namespace volmon
