#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <fmt/format.h>

#include "base/url.h"
#include "config/settings.h"
#include "config/values.h"

namespace volmon {

// How a setting's value is read from text and written back. Reading what was written gives exactly
// the same value.
template <typename T>
struct Notation {
  std::function<T(std::string_view)> read;                    // Throws Error, saying what it takes.
  std::function<std::optional<std::string>(const T&)> write;  // Nothing for a value that is unset.
};

using SettingTarget = SettingInfo::Target;

// An entry in a table of settings. Its default is whatever `field` holds in a new Settings.
template <typename T>
SettingInfo Setting(std::string_view key, std::string_view meaning,
                    std::type_identity_t<T& (*)(SettingTarget)> field,
                    const Notation<T>& notation) {
  return {.key = key,
          .meaning = meaning,
          .apply = [field, read = notation.read](SettingTarget to,
                                                 std::string_view text) { field(to) = read(text); },
          .print = [field, write = notation.write](SettingTarget of) { return write(field(of)); }};
}

// An entry for the path of a file, which in a settings file is relative to that file.
SettingInfo PathSetting(std::string_view key, std::string_view meaning,
                        std::string& (*field)(SettingTarget));

// The items with commas between them, as ListValue reads them.
template <typename Items>
std::string ListText(const Items& items) {
  return fmt::format("{}", fmt::join(items, ", "));
}

template <typename Symbols>
std::string SymbolsText(const Symbols& symbols) {
  std::vector<std::string_view> names;
  names.reserve(symbols.size());
  for (const Symbol& symbol : symbols) names.push_back(symbol.view());
  return ListText(names);
}

Notation<bool> AsBool();
Notation<double> AsNumber(double low, double high);
Notation<std::vector<double>> AsNumbers();
Notation<std::uint64_t> AsMegabytes(std::int64_t most);  // The field holds bytes.
Notation<Duration> AsDuration(Duration least = 0s);
Notation<Duration> AsTimeOfDay();
Notation<Date> AsDate();
Notation<Symbol> AsSymbol();

// A URL's login is a secret, so it is the one thing that is read and not written back.
Notation<Url> AsUrl(std::string_view plain_scheme);

template <typename T = int>
Notation<T> AsInteger(std::int64_t low, std::int64_t high) {
  return {
      .read = [=](std::string_view text) { return static_cast<T>(IntegerValue(text, low, high)); },
      .write = [](T value) { return std::to_string(value); }};
}

template <typename T>
Notation<T> AsChoice(const Choices<T>& choices) {
  return {.read = [choices](std::string_view text) { return ChoiceValue(text, choices); },
          .write = [choices](T value) { return std::string(WordOf(value, choices)); }};
}

// For a setting that must be given: a field that is still zero counts as unset.
template <typename T>
Notation<T> WithoutDefault(const Notation<T>& notation) {
  return {.read = notation.read, .write = [write = notation.write](const T& value) {
            return value == T{} ? std::nullopt : write(value);
          }};
}

}  // namespace volmon
