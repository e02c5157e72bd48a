#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/outcome.h"
#include "market/symbol.h"
#include "market/time.h"
#include "proto/readings/catalogue.h"

namespace volmon {

struct Value {
  Metric metric{};
  Status status = Status::kWarmingUp;
  double number = 0;   // Finite. It means something only if the status is ok.
  std::string reason;  // Why there is no number or, beside one, a caveat.

  bool ok() const { return status == Status::kOk; }
  bool operator==(const Value&) const = default;
};

struct Curve {
  CurveId id{};
  std::vector<double> x;
  std::vector<double> y;

  bool operator==(const Curve&) const = default;
};

// A row of a family's table.
struct Item {
  std::string name;
  std::vector<std::optional<double>> numbers;  // One for each column, and finite.
  std::string note;

  bool operator==(const Item&) const = default;
};

// One family's values for one underlying at one time. Setting them again allocates nothing.
struct Reading {
  explicit Reading(Family of = {}, const Symbol& name = {});

  // A number that is not finite is stored as no value.
  void Set(Metric metric, double number, std::string_view caveat = {});
  void Set(Metric metric, const NoValue& why);

  void SetOutcome(Metric metric, const Outcome<double>& number, std::string_view caveat = {});
  // Joins another caveat to those that a number has, after "; ".
  void AddCaveat(Metric metric, std::string_view caveat);
  // Gives every metric no value, and drops the curves and the table.
  void SetAll(const NoValue& why);

  // Leaves out the points that are not finite.
  void SetCurve(CurveId id, const std::vector<double>& x,
                const std::function<double(double)>& y_of);

  // Numbers that are not finite, and those not given at the end, are stored as none.
  void AddItem(Item item);

  // The metric must be of this family.
  const Value& operator[](Metric metric) const { return values.at(IndexOf(metric)); }

  bool operator==(const Reading&) const = default;

  Family family;
  Symbol underlying;
  Time time;
  std::uint64_t input_sequence = 0;  // How many of the underlying's events it reflects.
  std::vector<Value> values;         // One for each metric of the family, in the catalogue's order.
  std::vector<Curve> curves;
  std::vector<Item> items;

 private:
  std::size_t IndexOf(Metric metric) const {
    return static_cast<std::size_t>(metric) - static_cast<std::size_t>(values.front().metric);
  }
};

using ReadingSink = std::function<void(const Reading&)>;

// A number as people read it, rounded to suit its unit: "9.22", "7.05e-06", "99.8%".
std::string FormatNumber(double number, Unit unit);

}  // namespace volmon
