#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

// The position of the text among the choices.
std::size_t ChoiceValue(std::string_view text, std::initializer_list<std::string_view> choices);

// Throws UsageError for an address that is given twice.
std::vector<Endpoint> EndpointsOf(const std::vector<std::string>& texts);

// The items between commas, trimmed, without empty ones.
std::vector<std::string> ListValue(std::string_view text);

}  // namespace volmon
