#include "monitor/alerts/alert_log.h"

#include <fstream>
#include <utility>

#include <spdlog/spdlog.h>

#include "market/error.h"
#include "market/text.h"
#include "monitor/views/json.h"

namespace volmon {

AlertLog::AlertLog(std::filesystem::path path) : path_(std::move(path)) {
  if (!Write("")) throw Error("cannot write {}", Printable(path_.native()));
}

void AlertLog::Append(const Alert& alert) const {
  if (!Write(AlertJson(alert) + '\n'))
    spdlog::error("cannot write an alert to {}", Printable(path_.native()));
}

bool AlertLog::Write(std::string_view text) const {
  // A line that a crash or a full disk left unfinished must not take the next one with it.
  std::ifstream last(path_, std::ios::binary);
  const bool is_torn = last.seekg(-1, std::ios::end) && last.get() != '\n';
  std::ofstream file(path_, std::ios::app | std::ios::binary);
  return static_cast<bool>(file << (is_torn ? "\n" : "") << text << std::flush);
}

}  // namespace volmon
