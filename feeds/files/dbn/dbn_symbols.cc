#include "feeds/files/dbn/dbn_symbols.h"

#include "base/error.h"
#include "market/option_symbol.h"
#include "market/roots.h"

namespace volmon {

DbnSymbols::DbnSymbols(const DbnMetadata& metadata, const Markets& markets) : resolver_(markets) {
  for (const auto& [id, symbol, start, end] : metadata.mappings) {
    by_id_[id].push_back({start, end, Interpret(id, symbol)});
  }
}

DbnInstrument DbnSymbols::Interpret(std::uint32_t id, std::string_view symbol) {
  if (const std::optional<OptionSymbol> option = ParseOptionSymbol(symbol)) {
    const Contract contract = resolver_.Resolve({.root = option->root, .expiry = option->expiry},
                                                option->strike, option->right);
    return {.underlying = contract.underlying,
            .option = contract.quote,
            .is_wanted = contract.is_standard};
  }
  // CME names options on futures "ESU4 C5500", and strategies "UD:1V: ...".
  const std::optional<Symbol> name = Symbol::Parse(symbol);
  if (!name || IsFuturesSpread(*name) || symbol.find_first_of(" :") != std::string_view::npos) {
    return {.is_wanted = false};
  }
  // "ES.c.0" is a different contract after each roll, and only its id tells them apart.
  const std::size_t dot = symbol.find('.');
  if (dot == std::string_view::npos || dot + 2 >= symbol.size() || dot > 8) {
    return {.underlying = UnderlyingOf(*name), .name = *name};
  }
  const std::string_view product = name->view().substr(0, name->view().find('.'));
  return {.underlying = UnderlyingOf(Symbol(product)),
          .name = Symbol(fmt::format("{}.{}", product, id))};
}

void DbnSymbols::Define(std::uint32_t id, std::string_view symbol) {
  if (by_id_.size() >= kMaxInstruments && !by_id_.contains(id)) {
    throw Error("the DBN data has over the limit of {} instruments", kMaxInstruments);
  }
  by_id_[id] = {{Date::min(), Date::max(), Interpret(id, symbol)}};
}

const DbnInstrument* DbnSymbols::Find(std::uint32_t id, Time time) const {
  const auto found = by_id_.find(id);
  if (found == by_id_.end()) return nullptr;
  const Date date = std::chrono::floor<std::chrono::days>(time);
  for (const Interval& interval : found->second) {
    if (date >= interval.start && date < interval.end) return &interval.instrument;
  }
  // A bar or a snapshot can be stamped just outside the dates that were asked for.
  return found->second.size() == 1 ? &found->second.front().instrument : nullptr;
}

}  // namespace volmon
