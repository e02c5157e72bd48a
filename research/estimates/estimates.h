#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "market/time.h"

namespace volmon {

// The result of a fit, as a table for people or as one JSON object.
struct Estimates {
  struct Parameter {
    std::string name;
    double value = 0;
    std::optional<double> standard_error;
    std::optional<std::pair<double, double>> interval;
    std::string array;  // If set, the JSON has its value in this array and not under its name.
  };

  struct Figure {
    std::string key;
    std::string label;
    double value = 0;
  };

  std::string title;
  Date from;
  Date to;
  std::vector<Parameter> parameters;
  std::vector<Figure> figures;
  std::vector<std::string> notes;

  std::string Text() const;
  std::string Json() const;
};

}  // namespace volmon
