#include "monitor/alerts/rule.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <toml++/toml.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

constexpr std::array<std::string_view, 3> kSeverities{"info", "warning", "critical"};

constexpr auto kMeasures = std::to_array<std::string_view>(
    {"level", "change", "percent_change", "zscore", "percentile", "minus", "over", "status"});

std::string TextOf(const toml::node& node, std::string_view key) {
  if (!node.is_string()) throw Error("'{}' must be text in quotes", key);
  return *node.value<std::string>();
}

double NumberOf(const toml::node& node, std::string_view key) {
  const std::optional<double> number = node.is_number() ? node.value<double>() : std::nullopt;
  if (!number || !std::isfinite(*number)) throw Error("'{}' must be a number, without quotes", key);
  return *number;
}

Duration DurationOf(const toml::node& node, std::string_view key) {
  const std::optional<Duration> span = ParseDuration(node.value_or(std::string_view()));
  if (!span) throw Error(R"('{}' must be a time such as "30s", "5m" or "20d")", key);
  return *span;
}

Status StatusOf(const toml::node& node) {
  for (const Status status :
       {Status::kWarmingUp, Status::kStale, Status::kTooFewQuotes, Status::kNoFit}) {
    if (NameOf(status) == Lowercase(TextOf(node, "status"))) return status;
  }
  throw Error(R"('status' must be "stale", "warming up", "too few quotes" or "no fit")");
}

void ReadMeasure(Measure measure, const toml::node& node, Rule& rule) {
  const std::string_view key = NameOf(measure);
  if (rule.measure != Measure::kLevel)
    throw Error("'{}' and '{}' do not go in one rule", NameOf(rule.measure), key);
  rule.measure = measure;
  if (measure == Measure::kStatus) {
    rule.status = StatusOf(node);
  } else if (measure == Measure::kMinus || measure == Measure::kOver) {
    rule.other = MetricNamed(TextOf(node, key));
  } else {
    rule.window = DurationOf(node, key);
    if (rule.window < 1s) throw Error("'{}' needs a window of 1s or more", key);
  }
}

void ReadKey(std::string_view key, const toml::node& node, Rule& rule) {
  const auto* measure = std::find(kMeasures.begin() + 1, kMeasures.end(), key);
  if (measure != kMeasures.end()) {
    ReadMeasure(static_cast<Measure>(measure - kMeasures.begin()), node, rule);
  } else if (key == "name") {
    rule.name = TextOf(node, key);
  } else if (key == "note") {
    rule.note = TextOf(node, key);
  } else if (key == "metric") {
    rule.metric = MetricNamed(TextOf(node, key));
  } else if (key == "above" || key == "below") {
    rule.above = key == "above";
    rule.level = NumberOf(node, key);
  } else if (key == "clear") {
    rule.clear = NumberOf(node, key);
  } else if (key == "underlying") {
    rule.underlying = Symbol(TextOf(node, key));
  } else if (key == "for") {
    rule.hold = DurationOf(node, key);
  } else if (key == "clear_for") {
    rule.clear_hold = DurationOf(node, key);
  } else if (key == "cooldown") {
    rule.cooldown = DurationOf(node, key);
  } else if (key == "severity") {
    const std::optional<Severity> severity = SeverityNamed(TextOf(node, key));
    if (!severity) throw Error(R"('severity' must be "info", "warning" or "critical")");
    rule.severity = *severity;
  } else {
    std::vector<std::string> keys{"name",      "metric",   "above",    "below",      "clear", "for",
                                  "clear_for", "cooldown", "severity", "underlying", "note"};
    keys.insert(keys.end(), kMeasures.begin() + 1, kMeasures.end());
    throw Error("unknown key '{}' in a rule: did you mean '{}'?", Printable(key),
                Nearest(key, keys));
  }
}

// Keeps `line` at the place being read, for the message of any error.
Rule ReadRule(const toml::table& table, toml::source_index& line) {
  Rule rule;
  for (const auto& [key, node] : table) {
    line = node.source().begin.line;
    ReadKey(key.str(), node, rule);
  }
  line = table.source().begin.line;
  if (rule.name.empty()) throw Error("a rule needs a 'name'");
  if (!table.contains("metric")) throw Error("the rule needs a 'metric'");
  const auto is_health = [](Metric metric) { return InfoOf(metric).family == Family::kHealth; };
  if (rule.other && is_health(*rule.other) != is_health(rule.metric))
    throw Error("an engine's health cannot be compared with an underlying's metric");
  if (rule.measure == Measure::kStatus) {
    if (table.contains("above") || table.contains("below") || table.contains("clear"))
      throw Error("a rule on 'status' takes no level");
    return rule;
  }
  if (table.contains("above") == table.contains("below")) {
    throw Error("the rule needs either 'above' or 'below': for both, write two rules");
  }
  if (rule.measure == Measure::kPercentile && !(rule.level > 0 && rule.level < 100))
    throw Error("a percentile lies between 0 and 100, and {} does not", rule.level);
  if (!table.contains("clear")) rule.clear = rule.level;
  if (rule.above ? rule.clear > rule.level : rule.clear < rule.level) {
    throw Error("'clear' is {}, but must be {} or {}", rule.clear, rule.level,
                rule.above ? "less" : "more");
  }
  return rule;
}

}  // namespace

std::string_view NameOf(Severity severity) {
  return kSeverities.at(static_cast<std::size_t>(severity));
}

std::optional<Severity> SeverityNamed(std::string_view name) {
  const auto* found = std::ranges::find(kSeverities, Lowercase(name));
  if (found == kSeverities.end()) return std::nullopt;
  return static_cast<Severity>(found - kSeverities.begin());
}

std::string_view NameOf(Measure measure) { return kMeasures.at(static_cast<std::size_t>(measure)); }

std::string Rule::Subject() const {
  return fmt::format("{} {} {} {} {} {}", InfoOf(metric).name, NameOf(measure),
                     FormatDuration(window), other ? InfoOf(*other).name : "-", NameOf(status),
                     above ? "above" : "below");
}

std::vector<Rule> ParseRules(std::string_view toml_text, std::string_view source) {
  std::vector<Rule> rules;
  toml::source_index line = 1;
  try {
    for (const toml::table document = toml::parse(toml_text); const auto& [key, node] : document) {
      line = key.source().begin.line;
      if (key != "rule" || !node.is_array_of_tables()) {
        throw Error("found '{}', but each rule must start with [[rule]]", Printable(key.str()));
      }
      for (const toml::node& table : *node.as_array()) {
        Rule rule = ReadRule(*table.as_table(), line);
        if (std::ranges::find(rules, rule.name, &Rule::name) != rules.end()) {
          throw Error("two rules are named '{}'", Printable(rule.name));
        }
        rules.push_back(std::move(rule));
      }
    }
  } catch (const toml::parse_error& error) {
    throw Error("{}, line {}: {}", source, error.source().begin.line,
                Printable(error.description()));
  } catch (const Error& error) {
    throw Error("{}, line {}: {}", source, line, error.what());
  }
  return rules;
}

std::string_view DefaultRulesText() {
  return
#include "alerts/default_rules.toml.inc"
      ;
}

}  // namespace volmon
