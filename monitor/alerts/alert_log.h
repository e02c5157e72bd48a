#pragma once

#include <filesystem>

#include "monitor/alerts/alerter.h"

namespace volmon {

// Appends alerts to a file as JSON lines. The file is opened for each, so it can be moved away for
// rotation at any time.
class AlertLog {
 public:
  // Throws Error if the file cannot be written.
  explicit AlertLog(std::filesystem::path path);

  // A failure is logged and not thrown: a full disk must not stop the alerts on the console.
  void Append(const Alert& alert) const;

 private:
  bool Write(std::string_view text) const;

  std::filesystem::path path_;
};

}  // namespace volmon
