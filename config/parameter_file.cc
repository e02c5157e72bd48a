#include "config/parameter_file.h"

#include <filesystem>
#include <fstream>

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"
#include "config/settings.h"

namespace volmon {

ParameterFile::ParameterFile(std::string_view table, Date from, Date to)
    : text_(fmt::format(
          "# Estimated by `volmon fit` on {} to {}. Load it with --parameters.\nversion = {}\n",
          FormatDate(from), FormatDate(to), kSettingsVersion)) {
  Table(table);
}

void ParameterFile::Table(std::string_view name) { text_ += fmt::format("\n[{}]\n", name); }

void ParameterFile::Set(std::string_view key, double number) {
  text_ += fmt::format("{} = {}\n", key, number);
}

void ParameterFile::Set(std::string_view key, const std::vector<double>& numbers) {
  text_ += fmt::format("{} = [{}]\n", key, fmt::join(numbers, ", "));
}

void ParameterFile::Set(std::string_view key, std::string_view word) {
  text_ += fmt::format("{} = \"{}\"\n", key, word);
}

void ParameterFile::Write(const std::string& path) const {
  const std::string draft = path + ".new";
  std::ofstream file(draft);
  file << text_;
  file.close();
  std::error_code error;
  if (file) std::filesystem::rename(draft, path, error);
  if (!file || error) {
    std::filesystem::remove(draft, error);
    throw Error("{}: cannot write it: check that its folder exists and can be written",
                Printable(path, 1000));
  }
}

}  // namespace volmon
