#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/outcome.h"
#include "market/symbol.h"
#include "market/time.h"
#include "proto/readings/catalogue.h"

namespace volmon {

enum class Severity : std::uint8_t { kInfo, kWarning, kCritical };

std::string_view NameOf(Severity severity);
std::optional<Severity> SeverityNamed(std::string_view name);

// What a rule makes of its metric before it compares that with its level.
enum class Measure : std::uint8_t {
  kLevel,
  kChange,  // This and the next three are over a window.
  kPercentChange,
  kZScore,
  kPercentile,
  kMinus,  // This and the next are against another metric.
  kOver,
  kStatus,  // 1 while the metric has some status, 0 while it has a value.
};

// The key that chooses it in a rule.
std::string_view NameOf(Measure measure);

// Fires when its measure has stayed beyond `level` for `hold`, and resolves when that has been
// back at `clear` for `clear_hold`. It then rests for `cooldown`.
struct Rule {
  std::string name;
  Metric metric{};
  Measure measure = Measure::kLevel;
  Duration window{0};
  std::optional<Metric> other;
  Status status = Status::kOk;
  bool above = true;
  double level = 0;
  double clear = 0;
  Duration hold{0};
  Duration clear_hold{0};
  Duration cooldown{0};
  Severity severity = Severity::kWarning;
  std::optional<Symbol> underlying;  // Without one, the rule is for every underlying.
  std::string note;

  // What it watches, without its levels. A rule that keeps its name and this keeps its state.
  std::string Subject() const;
};

// Reads [[rule]] tables. Throws Error, naming `source` and the line, for anything else.
std::vector<Rule> ParseRules(std::string_view toml_text, std::string_view source);

std::string_view DefaultRulesText();

}  // namespace volmon
