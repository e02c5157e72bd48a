#include "monitor/delivery/alert_log.h"

#include <fstream>
#include <iterator>
#include <utility>

#include "base/error.h"
#include "base/text.h"

namespace volmon {

AlertLog::AlertLog(std::filesystem::path path, std::uint64_t max_bytes)
    : path_(std::move(path)), max_bytes_(max_bytes) {
  if (!Write("")) throw Error("cannot write {}", Printable(path_.native()));
}

bool AlertLog::Append(std::string_view line) const {
  std::error_code error;
  if (std::filesystem::file_size(path_, error) + line.size() >= max_bytes_ && !error) Rotate();
  return Write(std::string{line} + '\n');
}

bool AlertLog::EndsWith(std::string_view line) const {
  constexpr std::streamoff kTailBytes = 64 << 10;
  std::ifstream file(path_, std::ios::binary);
  if (!file.seekg(-kTailBytes, std::ios::end)) file.clear();
  return std::string(std::istreambuf_iterator<char>(file), {}).find(line) != std::string::npos;
}

void AlertLog::Rotate() const {
  const auto name = [&](int age) {
    return age == 0 ? path_.native() : fmt::format("{}.{}", path_.native(), age);
  };
  std::error_code ignored;
  for (int age = kOldFiles; age > 0; --age)
    std::filesystem::rename(name(age - 1), name(age), ignored);
}

bool AlertLog::Write(std::string_view text) const {
  // A line that a crash or a full disk left unfinished must not take the next one with it.
  std::ifstream last(path_, std::ios::binary);
  const bool is_torn = last.seekg(-1, std::ios::end) && last.get() != '\n';
  std::ofstream file(path_, std::ios::app | std::ios::binary);
  return static_cast<bool>(file << (is_torn ? "\n" : "") << text << std::flush);
}

}  // namespace volmon
