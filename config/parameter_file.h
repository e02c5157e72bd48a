#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "market/time.h"

namespace volmon {

// Estimates as a TOML file of settings, with a version, which --parameters loads.
class ParameterFile {
 public:
  ParameterFile(std::string_view table, Date from, Date to);

  // Later keys go in this table.
  void Table(std::string_view name);

  void Set(std::string_view key, double number);
  void Set(std::string_view key, const std::vector<double>& numbers);
  void Set(std::string_view key, std::string_view word);

  const std::string& text() const { return text_; }

  // Replaces the file in one step, so that a failure leaves the old one. Throws Error.
  void Write(const std::string& path) const;

 private:
  std::string text_;
};

}  // namespace volmon
