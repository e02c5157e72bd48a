#include "feeds/files/rows/names.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include "market/roots.h"
#include "market/splits.h"

namespace volmon {
namespace {

constexpr std::array<std::string_view, 5> kIndexFunds{"SPY", "QQQ", "IWM", "DIA", "XSP"};

// A word in capitals looks like a ticker, unless it is one of these.
constexpr std::size_t kLongestTicker = 5;
constexpr auto kNoTickers = std::to_array<std::string_view>(
    {"OHLC", "OHLCV", "RV", "EOD", "DAILY", "DATA", "HIST", "BARS", "TICKS", "CSV", "UTC", "GMT",
     "US", "USD", "ADJ", "RAW", "NYSE", "CBOE"});

// A word of a file's name or a title is taken for a symbol only if it is a well-known one.
bool IsWellKnown(const Symbol& symbol) {
  const Symbol underlying = UnderlyingOf(symbol);
  return FactsOfRoot(underlying) || IsCoin(underlying) ||
         std::ranges::find(kIndexFunds, symbol.view()) != kIndexFunds.end();
}

std::optional<Symbol> WellKnownWord(std::string_view text) {
  const auto is_part = [](char c) { return IsLetter(c) || IsDigit(c); };
  for (const char* start = text.begin(); start != text.end();) {
    const char* end = std::find_if_not(start, text.end(), is_part);
    const std::optional<Symbol> symbol = Symbol::Parse({start, end});
    if (symbol && IsWellKnown(*symbol)) return symbol;
    start = std::find_if(end, text.end(), is_part);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Symbol> TickerInName(const std::string& path) {
  const std::string name = std::filesystem::path(path).filename();
  if (const std::optional<Symbol> known = WellKnownWord(name)) return known;
  const std::string_view stem = std::string_view{name}.substr(0, name.rfind('.'));
  for (std::size_t start = 0; start < stem.size();) {
    const std::size_t end = std::min(stem.find_first_of(" _-.()", start), stem.size());
    const std::string_view word = stem.substr(start, end - start);
    const bool is_capitals = std::ranges::all_of(word, [](char c) { return c >= 'A' && c <= 'Z'; });
    const std::optional<Symbol> symbol = Symbol::Parse(word);
    if (symbol && IsVolatilityIndex(*symbol)) return symbol;
    if (is_capitals && word.size() > 1 && word.size() <= kLongestTicker &&
        std::ranges::find(kNoTickers, word) == kNoTickers.end())
      return Symbol(word);
    start = end + 1;
  }
  return std::nullopt;
}

bool ChooseDefaultNames(const TableSample& sample, Layout& layout) {
  std::optional<Symbol> hint =
      WellKnownWord(std::filesystem::path(layout.table.blob.name()).filename().native());
  for (const std::string& title : sample.titles) {
    if (!hint) hint = WellKnownWord(title.substr(0, title.find(' ')));
  }
  const std::optional<Symbol> given =
      layout.options->underlying ? layout.options->underlying : layout.options->history_of;
  layout.underlying = UnderlyingOf(given.value_or(hint.value_or(Symbol("SPX"))));
  // "--underlying SPX" does not say that the prices are the index itself; "--underlying ES" says
  // that they are not.
  layout.instrument = given && given != layout.underlying ? *given : hint.value_or(Symbol());
  return given || hint;
}

const Names& NameReader::Read(const Row& row) {
  const Layout& layout = row.layout();
  const Field field = layout.columns.Has(Field::kSymbol) ? Field::kSymbol : Field::kUnderlying;
  return names_.Get(row.Text(field), [&] {
    if (!layout.columns.Has(field)) return Names{layout.underlying, layout.instrument};
    const std::optional<Symbol> symbol = Symbol::Parse(row.Text(field));
    if (!symbol) row.Reject(field);
    if (IsFuturesSpread(*symbol)) {
      throw SkippedRow("a spread between two contracts", symbol->view(),
                       SkippedRow::Kind::kNotWanted);
    }
    return Names{UnderlyingOf(*symbol), *symbol};
  });
}

}  // namespace volmon
