#include "proto/readings/reading.h"

#include <cmath>

#include <fmt/core.h>

#include "base/text.h"

namespace volmon {

Reading::Reading(Family of, const Symbol& name) : family(of), underlying(name) {
  for (const MetricInfo& info : MetricsOf(family)) values.push_back({.metric = info.metric});
}

void Reading::Set(Metric metric, double number, std::string_view caveat) {
  if (!std::isfinite(number)) {
    Set(metric, {Status::kNoFit, "the result is beyond the range of numbers"});
    return;
  }
  Value& value = values.at(IndexOf(metric));
  value.status = Status::kOk;
  value.number = number;
  if (value.reason != caveat) value.reason = caveat;
}

void Reading::Set(Metric metric, const NoValue& why) {
  Value& value = values.at(IndexOf(metric));
  value.status = why.status;
  value.number = 0;
  if (value.reason != why.reason) value.reason = why.reason;
}

void Reading::SetOutcome(Metric metric, const Outcome<double>& number, std::string_view caveat) {
  if (number) {
    Set(metric, *number, caveat);
  } else {
    Set(metric, number.why());
  }
}

void Reading::AddCaveat(Metric metric, std::string_view caveat) {
  Value& value = values.at(IndexOf(metric));
  if (!value.ok() || value.reason.find(caveat) != std::string::npos) return;
  if (!value.reason.empty()) value.reason += "; ";
  value.reason += caveat;
}

void Reading::SetAll(const NoValue& why) {
  for (const Value& value : values) Set(value.metric, why);
  curves.clear();
  items.clear();
}

void Reading::SetCurve(CurveId id, const std::vector<double>& x,
                       const std::function<double(double)>& y_of) {
  Curve curve{.id = id};
  for (const double point : x) {
    const double y = y_of(point);
    if (!std::isfinite(point) || !std::isfinite(y)) continue;
    curve.x.push_back(point);
    curve.y.push_back(y);
  }
  std::erase_if(curves, [id](const Curve& old) { return old.id == id; });
  if (!curve.x.empty()) curves.push_back(std::move(curve));
}

void Reading::AddItem(Item item) {
  item.numbers.resize(TableOf(family)->columns.size());
  for (std::optional<double>& number : item.numbers) {
    if (number && !std::isfinite(*number)) number.reset();
  }
  items.push_back(std::move(item));
}

std::string FormatNumber(double number, Unit unit) {
  if (unit == Unit::kMoney && std::abs(number) < 1e15) {
    return (number <= -0.5 ? "-" : "") + WithCommas(std::llround(std::abs(number)));
  }
  if (number != 0 &&
      (unit == Unit::kVariance || unit == Unit::kMoment || std::abs(number) >= 1e6)) {
    return fmt::format("{:.2e}", number);
  }
  switch (unit) {
    case Unit::kVariance:
    case Unit::kMoment:
    case Unit::kCount:
      return fmt::format("{:.0f}", number);
    case Unit::kSeconds:
    case Unit::kPointsSquared:
      return fmt::format("{:.1f}", number);
    case Unit::kShare:
      return fmt::format("{:.1f}%", 100 * number);
    case Unit::kProbability:
      return fmt::format("{:.2f}%", 100 * number);
    default:
      return fmt::format("{:.2f}", number);
  }
}

}  // namespace volmon
