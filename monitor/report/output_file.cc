#include "monitor/report/output_file.h"

#include <cerrno>
#include <utility>

#include "base/error.h"
#include "base/text.h"

namespace volmon {

OutputFile::OutputFile(std::filesystem::path path)
    : path_(std::move(path)), file_(Unfinished(), std::ios::binary) {
  Check();
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  std::filesystem::remove(Unfinished(), ignored);
}

std::filesystem::path OutputFile::Unfinished() const { return path_.native() + ".unfinished"; }

void OutputFile::Check() const {
  if (!file_)
    throw Error("cannot write {}: {}", Printable(path_.native(), 1000),
                std::generic_category().message(errno));
}

void OutputFile::Write(std::string_view text) {
  file_ << text;
  Check();
}

void OutputFile::Finish() {
  file_.close();
  if (file_ && std::rename(Unfinished().c_str(), path_.c_str()) != 0)
    file_.setstate(std::ios::failbit);
  Check();
}

std::string NumberCell(std::optional<double> number) {
  return number ? fmt::format(",{:.12g}", *number) : ",";
}

std::string TextCell(std::string_view text) {
  const std::string_view start = Trim(text).substr(0, 1);
  std::string cell = !start.empty() && start.find_first_of("=+-@") == 0 ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? ',' + cell : ",\"" + cell + '"';
}

}  // namespace volmon
