#include "config/values.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

template <typename T>
T Required(const std::optional<T>& value, std::string_view text, std::string_view wanted) {
  if (!value) throw Error("'{}' is not {}", Printable(text), wanted);
  return *value;
}

template <typename T>
std::optional<T> Parse(std::string_view text, T low, T high) {
  T value{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  const bool is_good = error == std::errc{} && end == text.end() && value >= low && value <= high;
  return is_good ? std::optional(value) : std::nullopt;
}

}  // namespace

double NumberValue(std::string_view text, double low, double high) {
  return Required(Parse(text, low, high), text, fmt::format("a number from {} to {}", low, high));
}

std::int64_t IntegerValue(std::string_view text, std::int64_t low, std::int64_t high) {
  return Required(Parse(text, low, high), text,
                  fmt::format("a whole number from {} to {}", low, high));
}

bool BoolValue(std::string_view text) { return WordValue(text, {"false", "true"}) == "true"; }

Date DateValue(std::string_view text) {
  return Required(ParseIsoDate(text), text, "a date such as 2018-01-05");
}

Duration TimeOfDayValue(std::string_view text) {
  return Required(ParseTimeOfDay(text), text, "a time of day such as 09:30");
}

Duration DurationValue(std::string_view text, Duration least) {
  const Duration span =
      Required(ParseDuration(text), text, "a length of time such as 250ms, 30s, 5m or 1h");
  if (span < least)
    throw Error("'{}' is under the least it can be, {}", text, FormatDuration(least));
  return span;
}

std::optional<double> SpeedValue(std::string_view text) {
  if (text == "max") return std::nullopt;
  return Required(Parse(text, 1e-3, 1e12), text, "'max' or a multiple of real time, such as 60");
}

std::string_view WordValue(std::string_view text, const std::vector<std::string_view>& words) {
  const auto found = std::ranges::find(words, Lowercase(text));
  if (found == words.end())
    throw Error("'{}' is not one of: {}", Printable(text), fmt::join(words, ", "));
  return *found;
}

std::vector<Endpoint> EndpointsOf(const std::vector<std::string>& texts) {
  std::vector<Endpoint> endpoints;
  for (const std::string& text : texts) {
    const Endpoint endpoint(text);
    if (std::ranges::find(endpoints, endpoint.str(), &Endpoint::str) != endpoints.end())
      throw UsageError("{} is given twice", Printable(endpoint.str()));
    endpoints.push_back(endpoint);
  }
  return endpoints;
}

std::vector<std::string> ListValue(std::string_view text) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    if (const std::string_view item = Trim(text.substr(start, end - start)); !item.empty())
      items.emplace_back(item);
    start = end + 1;
  }
  return items;
}

}  // namespace volmon
