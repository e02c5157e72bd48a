#include "research/estimates/estimates.h"

#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace volmon {

std::string Estimates::Text() const {
  std::string text = fmt::format("{}\n{} to {}\n\n", title, FormatDate(from), FormatDate(to));
  for (const Parameter& parameter : parameters) {
    text += fmt::format("  {:<12}{:>12.5g}", parameter.name, parameter.value);
    if (parameter.standard_error)
      text += fmt::format("   standard error {:.2g}", *parameter.standard_error);
    if (parameter.interval)
      text += fmt::format("   95%: {:.4g} to {:.4g}", parameter.interval->first,
                          parameter.interval->second);
    text += '\n';
  }
  text += '\n';
  for (const Figure& figure : figures) {
    text += fmt::format("  {:<44}{:>12.{}g}\n", figure.label, figure.value,
                        std::abs(figure.value) < 100 ? 4 : 8);
  }
  if (!notes.empty()) text += '\n';
  for (const std::string& note : notes) text += note + '\n';
  return text;
}

std::string Estimates::Json() const {
  nlohmann::ordered_json json;
  for (const Parameter& parameter : parameters) {
    if (parameter.array.empty()) {
      json[parameter.name] = parameter.value;
    } else {
      json[parameter.array].push_back(parameter.value);
    }
  }
  for (const Figure& figure : figures) {
    // A count is written as a whole number.
    const bool is_count = figure.value >= 1 && figure.value == std::floor(figure.value);
    json[figure.key] = is_count ? nlohmann::ordered_json(std::llround(figure.value))
                                : nlohmann::ordered_json(figure.value);
  }
  for (const Parameter& parameter : parameters) {
    if (parameter.standard_error)
      json["standard_errors"][parameter.name] = *parameter.standard_error;
    if (parameter.interval) json["intervals"][parameter.name] = *parameter.interval;
  }
  json["from"] = FormatDate(from);
  json["to"] = FormatDate(to);
  json["notes"] = notes;
  return json.dump() + '\n';
}

}  // namespace volmon
