#include "config/notation.h"

namespace volmon {

SettingInfo PathSetting(std::string_view key, std::string_view meaning,
                        std::string& (*field)(SettingTarget)) {
  return {
      .key = key,
      .meaning = meaning,
      .apply = [field](SettingTarget to, std::string_view text) { field(to) = to.PathOf(text); },
      .print = field};
}

Notation<bool> AsBool() {
  return {.read = BoolValue, .write = [](bool value) { return fmt::to_string(value); }};
}

// fmt writes the shortest digits that read back as the same double.
Notation<double> AsNumber(double low, double high) {
  return {.read = [=](std::string_view text) { return NumberValue(text, low, high); },
          .write = [](double value) { return fmt::to_string(value); }};
}

Notation<std::vector<double>> AsNumbers() {
  const auto read = [](std::string_view text) {
    std::vector<double> numbers;
    for (const std::string& item : ListValue(text))
      numbers.push_back(NumberValue(item, -1e30, 1e30));
    return numbers;
  };
  return {.read = read, .write = ListText<std::vector<double>>};
}

Notation<std::uint64_t> AsMegabytes(std::int64_t most) {
  constexpr std::uint64_t kMegabyte = 1 << 20;
  return {.read = [most](std::string_view text) { return IntegerValue(text, 1, most) * kMegabyte; },
          .write = [](std::uint64_t bytes) { return std::to_string(bytes / kMegabyte); }};
}

Notation<Duration> AsDuration(Duration least) {
  return {.read = [least](std::string_view text) { return DurationValue(text, least); },
          .write = FormatDuration};
}

Notation<Duration> AsTimeOfDay() {
  return {.read = TimeOfDayValue, .write = [](Duration time) {
            return fmt::format("{:02}:{:02}", time / 1h, time % 1h / 1min);
          }};
}

Notation<Date> AsDate() { return {.read = DateValue, .write = FormatDate}; }

Notation<Url> AsUrl(std::string_view plain_scheme) {
  const std::string scheme(plain_scheme);
  return {.read = [scheme](std::string_view text) { return Url(text, scheme); },
          .write =
              [scheme](const Url& url) {
                return fmt::format("{}{}://{}{}", scheme, url.uses_tls ? "s" : "", url.Authority(),
                                   url.target);
              }};
}

Notation<Symbol> AsSymbol() {
  return {.read = [](std::string_view text) { return Symbol(text); },
          .write = [](const Symbol& symbol) { return symbol.str(); }};
}

}  // namespace volmon
