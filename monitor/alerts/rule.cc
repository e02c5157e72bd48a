#include "monitor/alerts/rule.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <toml++/toml.h>

#include "market/error.h"
#include "market/text.h"

namespace volmon {
namespace {

constexpr std::array<std::string_view, 3> kSeverities{"info", "warning", "critical"};

std::string TextOf(const toml::node& node, std::string_view key) {
  if (!node.is_string()) throw Error("'{}' must be text in quotes", key);
  return *node.value<std::string>();
}

double NumberOf(const toml::node& node, std::string_view key) {
  const std::optional<double> number = node.is_number() ? node.value<double>() : std::nullopt;
  if (!number || !std::isfinite(*number)) throw Error("'{}' must be a number, without quotes", key);
  return *number;
}

void ReadKey(std::string_view key, const toml::node& node, Rule& rule) {
  if (key == "name") {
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
    const std::optional<Duration> hold = ParseDuration(node.value_or(std::string_view()));
    if (!hold) throw Error(R"('for' must be a time such as "30s" or "5m")");
    rule.hold = *hold;
  } else if (key == "severity") {
    const auto* found = std::ranges::find(kSeverities, Lowercase(TextOf(node, key)));
    if (found == kSeverities.end())
      throw Error(R"('severity' must be "info", "warning" or "critical")");
    rule.severity = static_cast<Severity>(found - kSeverities.begin());
  } else {
    const std::vector<std::string> keys{"name", "metric",   "above",      "below", "clear",
                                        "for",  "severity", "underlying", "note"};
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
  if (table.contains("above") == table.contains("below")) {
    throw Error("the rule needs either 'above' or 'below': for both, write two rules");
  }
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
