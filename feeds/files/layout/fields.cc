#include "feeds/files/layout/fields.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.h"

namespace volmon {
namespace {

// clang-format off
constexpr auto kFields = std::to_array<FieldInfo>({
    {Field::kExpiry, "expiry", CellType::kStamp,
     "expiry expiration expirationdate expirydate expiredate expdate exdate expirdate exp maturity "
     "maturitydate expires expirationtime expirationtimestamp expireunix"},
    {Field::kTime, "time", CellType::kStamp,
     "quotedatetime quotereadtime tsrecv tsevent timestamp datetime dateandtime quotetime time "
     "snapshot snapshottime snapshotdatetime tradetime ticktime bartime opentime starttime windowstart "
     "siptimestamp quoteunixtime unixtime unix epoch ts timem dt t asof localtime"},
    {Field::kDate, "date", CellType::kStamp,
     "quotedate date sessiondate tradedate datadate tradingday observationdate asofdate snapshotdate "
     "newdate dtyyyymmdd day"},
    {Field::kSymbol, "symbol", CellType::kName,
     "optionsymbol contractsymbol occsymbol osisymbol osi option optionroot optionalias optionticker "
     "instrumentname instrument contractname contract contractid rawsymbol localsymbol symbol sym ticker"},
    {Field::kUnderlying, "underlying", CellType::kName,
     "underlyingsymbol underlying underlyingticker underlier ticker actsymbol symbol symroot"},
    {Field::kRoot, "root", CellType::kName, "root optionroot rootsymbol tradingclass optionclass"},
    {Field::kStrike, "strike", CellType::kNumber, "strike strikeprice exerciseprice strikepx k"},
    {Field::kRight, "right", CellType::kRight,
     "right optiontype cpflag callput putcall cp pc type contracttype optionright opttype "
     "putorcall callorput side kind"},
    {Field::kAmFlag, "am_flag", CellType::kNumber, "amsettlement amsetflag"},
    {Field::kCallSymbol, "call_symbol", CellType::kName, "calls callsymbol csymbol"},
    {Field::kCallBid, "call_bid", CellType::kNumber, "callbid cbid callsbid bidcall bidc callbidprice callbidpx"},
    {Field::kCallAsk, "call_ask", CellType::kNumber, "callask cask callsask askcall askc callaskprice callaskpx calloffer"},
    {Field::kPutSymbol, "put_symbol", CellType::kName, "puts putsymbol psymbol"},
    {Field::kPutBid, "put_bid", CellType::kNumber, "putbid pbid putsbid bidput bidp putbidprice putbidpx"},
    {Field::kPutAsk, "put_ask", CellType::kNumber, "putask pask putsask askput askp putaskprice putaskpx putoffer"},
    {Field::kBid, "bid", CellType::kNumber,
     "bid bestbid bidprice bestbidprice bidpx00 bidpx bideod closebid bidclose bid1545"},
    {Field::kAsk, "ask", CellType::kNumber,
     "ask bestask bestoffer offer askprice bestaskprice offerprice askpx00 askpx askeod closeask "
     "askclose ask1545"},
    {Field::kMid, "mid", CellType::kNumber, "mid midprice midpoint midquote mark markprice"},
    {Field::kUnderlyingPrice, "underlying_price", CellType::kNumber,
     "activeunderlyingprice underlyingprice underlyinglast underlyinglastprice underlyingclose "
     "underlyingmid spot spotprice stockprice currentprice spxclose underlying"},
    {Field::kUnderlyingBid, "underlying_bid", CellType::kNumber, "underlyingbid underlyingbideod underlyingbid1545"},
    {Field::kUnderlyingAsk, "underlying_ask", CellType::kNumber, "underlyingask underlyingaskeod underlyingask1545"},
    {Field::kOpen, "open", CellType::kNumber, "open openprice o"},
    {Field::kHigh, "high", CellType::kNumber, "high highprice h"},
    {Field::kLow, "low", CellType::kNumber, "low lowprice l"},
    {Field::kClose, "close", CellType::kNumber, "close closeprice closelast c adjclose"},
    {Field::kAdjustedClose, "adjusted_close", CellType::kNumber,
     "adjclose adjustedclose closeadj closeadjusted adjcloseprice adjustedcloseprice 5adjustedclose"},
    {Field::kSplit, "split", CellType::kNumber,
     "split splits stocksplits stocksplit splitcoefficient splitratio splitfactor 8splitcoefficient"},
    {Field::kPrice, "price", CellType::kNumber, "price tradeprice last lastprice px lastpx p"},
    {Field::kSize, "size", CellType::kNumber, "size volume tradesize quantity qty amount vol totalvolume v"},
    {Field::kVariance, "variance", CellType::kNumber,
     "rv rvday realizedvariance realisedvariance variance rv5 rv5min rv5ss rv10 rv1"},
    {Field::kDownside, "downside", CellType::kNumber, "rvdown rvn rsv rsvdown rsneg downside semivariance"},
    {Field::kQuarticity, "quarticity", CellType::kNumber, "rq rvquarticity quarticity rq5 rq1"},
});
// clang-format on

static_assert(kFields.size() == kFieldCount &&
              std::ranges::is_sorted(kFields, {}, &FieldInfo::field));

// In months. Cboe's method leaves out the Treasury's 1.5 and 4-month bills.
constexpr std::array<std::pair<int, int>, 12> kMaturityDays{{{1, 30},
                                                             {2, 60},
                                                             {3, 91},
                                                             {6, 182},
                                                             {12, 365},
                                                             {24, 730},
                                                             {36, 1095},
                                                             {60, 1825},
                                                             {84, 2555},
                                                             {120, 3650},
                                                             {240, 7300},
                                                             {360, 10950}}};

bool InList(std::string_view list, std::string_view word, std::size_t* place = nullptr) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) {
      if (place != nullptr) *place = start;
      return true;
    }
    start = end + 1;
  }
  return false;
}

}  // namespace

std::span<const FieldInfo> AllFields() { return kFields; }

std::string KeyOf(std::string_view header) {
  header = Trim(header);
  if (header.ends_with(')')) header = header.substr(0, header.rfind('('));
  std::string key;
  for (const char c : header) {
    if (IsLetter(c) || IsDigit(c)) key += ToLower(c);
  }
  if (key.size() > 3 && (key.ends_with("utc") || key.ends_with("gmt"))) key.resize(key.size() - 3);
  if (key.size() > 3 && (key.starts_with("utc") || key.starts_with("gmt"))) key.erase(0, 3);
  return key;
}

std::optional<std::size_t> AliasRank(Field field, std::string_view key) {
  std::size_t place = 0;
  return InList(InfoOf(field).aliases, key, &place) ? std::optional(place) : std::nullopt;
}

std::optional<int> MaturityDays(std::string_view key) {
  const bool is_fred = key.starts_with("dgs");
  if (is_fred) key.remove_prefix(3);
  if (key.starts_with("bc")) key.remove_prefix(2);
  const std::size_t digits = std::min(key.find_first_not_of("0123456789"), key.size());
  if (digits == 0 || digits > 2) return std::nullopt;
  const std::string_view unit = key.substr(digits);
  int months = std::stoi(std::string(key.substr(0, digits)));
  if (InList("y yr yrs year years", unit) || (is_fred && unit.empty())) {
    months *= 12;
  } else if (!InList("m mo mos month months", unit)) {
    return std::nullopt;
  }
  const auto* found = std::ranges::find(kMaturityDays, months, &std::pair<int, int>::first);
  return found == kMaturityDays.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace volmon
