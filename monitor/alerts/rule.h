#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "market/symbol.h"
#include "market/time.h"
#include "proto/readings/catalogue.h"

namespace volmon {

enum class Severity : std::uint8_t { kInfo, kWarning, kCritical };

std::string_view NameOf(Severity severity);

// Fires when a metric has stayed beyond `level` for `hold`, and resolves when it is back at
// `clear`.
struct Rule {
  std::string name;
  Metric metric{};
  bool above = true;
  double level = 0;
  double clear = 0;
  Duration hold{0};
  Severity severity = Severity::kWarning;
  std::optional<Symbol> underlying;  // Nothing is every underlying.
  std::string note;
};

// Reads [[rule]] tables. Throws Error, naming `source` and the line, for anything else.
std::vector<Rule> ParseRules(std::string_view toml_text, std::string_view source);

std::string_view DefaultRulesText();

}  // namespace volmon
