#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/check.h"
#include "bus/endpoint.h"
#include "market/time.h"

namespace volmon {

// These read the value of an option or a setting. Each throws Error, saying what it takes.

double NumberValue(std::string_view text, double low, double high);
std::int64_t IntegerValue(std::string_view text, std::int64_t low, std::int64_t high);
bool BoolValue(std::string_view text);
Date DateValue(std::string_view text);
Duration TimeOfDayValue(std::string_view text);
Duration DurationValue(std::string_view text, Duration least = 0s);

// A multiple of real time, or nothing for "max".
std::optional<double> SpeedValue(std::string_view text);

// The words that may be given, each with what it stands for.
template <typename T>
using Choices = std::vector<std::pair<std::string_view, T>>;

// Returns the word among these that the text spells, in any case.
std::string_view WordValue(std::string_view text, const std::vector<std::string_view>& words);

template <typename T>
T ChoiceValue(std::string_view text, const Choices<T>& choices) {
  std::vector<std::string_view> words;
  for (const auto& [word, value] : choices) words.push_back(word);
  return std::ranges::find(choices, WordValue(text, words), &Choices<T>::value_type::first)->second;
}

// The word for one of the choices.
template <typename T>
std::string_view WordOf(T value, const Choices<T>& choices) {
  const auto found = std::ranges::find(choices, value, &Choices<T>::value_type::second);
  VOLMON_CHECK(found != choices.end());
  return found->first;
}

// These values, each under the word that its NameOf gives.
template <typename T>
Choices<T> ChoicesOf(std::initializer_list<T> values) {
  Choices<T> choices;
  for (const T value : values) choices.emplace_back(NameOf(value), value);
  return choices;
}

// Throws UsageError for an address that is given twice.
std::vector<Endpoint> EndpointsOf(const std::vector<std::string>& texts);

// The items between commas, trimmed, without empty ones.
std::vector<std::string> ListValue(std::string_view text);

}  // namespace volmon
