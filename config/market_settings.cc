#include "config/market_settings.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"
#include "config/notation.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

constexpr Duration kShortestSession = 30min;
constexpr std::size_t kLongestPositionName = 40;

// A rate beyond this is taken for a percentage that was meant as a decimal.
constexpr double kLargestRate = 0.5;

Market& MarketOf(Target to) { return to.settings.engine.markets.Edit(Symbol(to.name)); }

Position& PositionOf(Target to) {
  std::vector<Position>& positions = to.settings.engine.positions;
  const std::string name = Printable(to.name, kLongestPositionName);
  const auto found = std::ranges::find(positions, name, &Position::name);
  if (found != positions.end()) return *found;
  return positions.emplace_back(Position{.name = name});
}

Notation<Zone> AsZone() {
  return {.read = [](Text text) { return Zone(std::string(text)); }, .write = &Zone::name};
}

Notation<TradingDays> AsTradingDays() {
  return AsChoice<TradingDays>({{"us", TradingDays::kUsMarket},
                                {"weekdays", TradingDays::kWeekdays},
                                {"all", TradingDays::kEveryDay}});
}

Notation<std::vector<Date>> AsDates() {
  const auto read = [](Text text) {
    std::vector<Date> dates;
    for (const std::string& item : ListValue(text)) dates.push_back(DateValue(item));
    return dates;
  };
  const auto write = [](const std::vector<Date>& dates) {
    std::vector<std::string> items(dates.size());
    std::ranges::transform(dates, items.begin(), FormatDate);
    return ListText(items);
  };
  return {.read = read, .write = write};
}

Notation<std::optional<double>> AsRate() {
  const auto read = [](Text text) {
    const double rate = NumberValue(text, -100, 100);
    if (std::abs(rate) > kLargestRate) {
      throw Error("the rate is a decimal a year, not a percentage: for {}% write {:g}", rate,
                  rate / 100);
    }
    return rate;
  };
  const auto write = [](std::optional<double> rate) {
    return rate ? std::optional(fmt::to_string(*rate)) : std::nullopt;
  };
  return {.read = read, .write = write};
}

}  // namespace

// clang-format off
std::vector<SettingInfo> MarketSettings() {
  return {
    Setting("underlyings.NAME.zone", "The zone of its trading hours",
        [](Target to) -> auto& { return MarketOf(to).calendar.zone; }, AsZone()),
    Setting("underlyings.NAME.open", "When its session starts",
        [](Target to) -> auto& { return MarketOf(to).calendar.open; }, AsTimeOfDay()),
    Setting("underlyings.NAME.close", "When its session ends, at 24:00 at the latest",
        [](Target to) -> auto& { return MarketOf(to).calendar.close; }, AsTimeOfDay()),
    Setting("underlyings.NAME.options_after_close", "How long its options trade on after the close",
        [](Target to) -> auto& { return MarketOf(to).calendar.options_after_close; }, AsDuration()),
    Setting("underlyings.NAME.days", "Its trading days: us, weekdays or all",
        [](Target to) -> auto& { return MarketOf(to).calendar.days; }, AsTradingDays()),
    Setting("underlyings.NAME.holidays", "More dates on which it does not trade",
        [](Target to) -> auto& { return MarketOf(to).calendar.extra_holidays; }, AsDates()),
    Setting("underlyings.NAME.rate", "A continuous rate for all expiries, as a decimal, in place of --rates",
        [](Target to) -> auto& { return MarketOf(to).flat_rate; }, AsRate()),

    Setting("positions.NAME.underlying", "The underlying of a running variance swap",
        [](Target to) -> auto& { return PositionOf(to).underlying; }, AsSymbol()),
    Setting("positions.NAME.start", "The day from whose close it accrues",
        [](Target to) -> auto& { return PositionOf(to).start; }, WithoutDefault(AsDate())),
    Setting("positions.NAME.maturity", "The day at whose close it ends",
        [](Target to) -> auto& { return PositionOf(to).maturity; }, WithoutDefault(AsDate())),
    Setting("positions.NAME.strike", "Its strike in points, such as 18.5",
        [](Target to) -> auto& { return PositionOf(to).strike.value; },
        WithoutDefault(AsNumber(1, 1000))),
    Setting("positions.NAME.vega", "Its vega notional: currency for each point, negative if short",
        [](Target to) -> auto& { return PositionOf(to).vega; },
        WithoutDefault(AsNumber(-1e12, 1e12))),
  };
}
// clang-format on

void CheckMarketSettings(const EngineOptions& options) {
  for (const Position& position : options.positions) {
    if (position.start == Date{} || position.maturity == Date{} || position.strike.value == 0 ||
        position.vega == 0) {
      throw Error("positions.{}: it needs a start, a maturity, a strike and a vega", position.name);
    }
    if (options.markets.Of(position.underlying).calendar.SessionAfter(position.start).date >
        position.maturity) {
      throw Error("positions.{}: no trading day lies between its start and its maturity",
                  position.name);
    }
  }
  for (const auto& [name, market] : options.markets.edited()) {
    const Duration length = market.calendar.close - market.calendar.open;
    if (length < kShortestSession)
      throw Error("underlyings.{}: the close must be 30 minutes or more after the open",
                  name.view());
    if (length + market.calendar.options_after_close > 24h) {
      throw Error(
          "underlyings.{}: options would close after the next open: lower options_after_close",
          name.view());
    }
  }
}

}  // namespace volmon
