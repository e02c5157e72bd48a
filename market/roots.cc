#include "market/roots.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "base/text.h"

namespace volmon {
namespace {

struct Root {
  std::string_view name;
  std::string_view underlying;
  Settlement settlement = Settlement::kPm;
};

constexpr auto kOptionRoots = std::to_array<Root>({
    {"SPX", "SPX", Settlement::kAm},
    {"SPXW", "SPX"},
    {"SPXQ", "SPX"},
    {"SPXPM", "SPX"},
    {"NDX", "NDX", Settlement::kAm},
    {"NDXP", "NDX"},
    {"RUT", "RUT", Settlement::kAm},
    {"RUTW", "RUT"},
    {"RUTQ", "RUT"},
    {"DJX", "DJX", Settlement::kAm},
    {"VIX", "VIX", Settlement::kAm},
    {"VIXW", "VIX", Settlement::kAm},
});

constexpr auto kFuturesProducts = std::to_array<Root>(
    {{"ES", "SPX"}, {"MES", "SPX"}, {"NQ", "NDX"}, {"MNQ", "NDX"}, {"RTY", "RUT"}, {"M2K", "RUT"}});

constexpr auto kIndexAliases = std::to_array<Root>({{"GSPC", "SPX"}, {"INX", "SPX"}});

constexpr std::array<std::string_view, 2> kBinaryRoots{"BSZ", "BVZ"};
constexpr std::array<std::string_view, 4> kCoins{"BTC", "ETH", "SOL", "XRP"};

template <std::size_t kSize>
const Root* Find(const std::array<Root, kSize>& table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Root::name);
  return found == table.end() ? nullptr : &*found;
}

}  // namespace

std::optional<RootFacts> FactsOfRoot(const Symbol& root) {
  const Root* found = Find(kOptionRoots, root.view());
  if (found == nullptr) return std::nullopt;
  return RootFacts{Symbol(found->underlying), found->settlement};
}

bool IsNonStandardRoot(const Symbol& root) {
  const std::string_view name = root.view();
  const bool is_adjusted = name.size() > 1 && IsDigit(name.back()) &&
                           std::ranges::count_if(name, IsDigit) == 1 && !FuturesProduct(root);
  return is_adjusted || std::ranges::find(kBinaryRoots, name) != kBinaryRoots.end();
}

Settlement UsualSettlement(const Symbol& underlying, Date listed_expiry, const Calendar& calendar) {
  if (!FactsOfRoot(underlying)) return Settlement::kPm;
  const std::chrono::year_month_day listed{listed_expiry};
  const Date third_friday{listed.year() / listed.month() / std::chrono::Friday[3]};
  const bool is_monthly = calendar.SessionOnOrBefore(listed_expiry).date ==
                          calendar.SessionOnOrBefore(third_friday).date;
  const bool is_saturday = std::chrono::weekday{listed_expiry} == std::chrono::Saturday;
  return is_monthly || is_saturday ? Settlement::kAm : Settlement::kPm;
}

Time ExpiryTime(Date listed_expiry, Settlement settlement, const Calendar& calendar) {
  // Options on coins end at 08:00 UTC on every large venue.
  if (calendar.IsRoundTheClock()) return listed_expiry + 8h;
  const Session session = calendar.SessionOnOrBefore(listed_expiry);
  return settlement == Settlement::kAm ? session.open : session.close;
}

std::optional<Symbol> FuturesProduct(const Symbol& symbol) {
  constexpr std::string_view kMonthCodes = "FGHJKMNQUVXZ";
  const std::string_view name = symbol.view();
  const std::size_t month = name.find_last_not_of("0123456789");
  if (month == std::string_view::npos || month == 0) return std::nullopt;
  const std::size_t digits = name.size() - month - 1;
  if (digits == 0 || digits == 3 || digits > 4) return std::nullopt;
  if (kMonthCodes.find(name[month]) == std::string_view::npos) return std::nullopt;
  // "AMZN1" is an adjusted option root, so a longer product with a one-digit year must be known.
  const std::string_view product = name.substr(0, month - (name[month - 1] == '_' ? 1 : 0));
  if (product.size() < 2 || product.size() > 3) return std::nullopt;
  if (product.size() == 3 && digits == 1 && Find(kFuturesProducts, product) == nullptr) {
    return std::nullopt;
  }
  return Symbol(product);
}

bool IsFuturesSpread(const Symbol& symbol) {
  const std::size_t dash = symbol.view().find('-');
  return dash != std::string_view::npos && FuturesProduct(Symbol(symbol.view().substr(0, dash)));
}

Symbol UnderlyingOf(const Symbol& symbol) {
  const std::string_view name = symbol.view();
  const std::string_view head = name.substr(0, name.find_first_of("._-"));
  for (const std::string_view coin : kCoins) {
    if (head.starts_with(coin) && (head == coin || head.substr(coin.size()).starts_with("USD"))) {
      return Symbol(coin);
    }
  }
  const std::optional<Symbol> product = FuturesProduct(symbol);
  const std::string_view continuous = head.substr(0, head.find_last_not_of("0123456789") + 1);
  const Root* found = Find(kFuturesProducts, product ? product->view() : continuous);
  if (found == nullptr) found = Find(kOptionRoots, head);
  if (found == nullptr) found = Find(kIndexAliases, head);
  return found != nullptr ? Symbol(found->underlying) : product.value_or(symbol);
}

bool IsCoin(const Symbol& underlying) {
  return std::ranges::find(kCoins, underlying.view()) != kCoins.end();
}

}  // namespace volmon
