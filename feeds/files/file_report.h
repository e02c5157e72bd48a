#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <vector>

namespace volmon {

// Thrown for a row that is skipped. Rows with the same reason are counted together.
struct SkippedRow : std::exception {
  // A row that is at fault stops a strict run; one that is merely not wanted does not.
  enum class Kind : std::uint8_t { kFault, kNotWanted };

  explicit SkippedRow(std::string why, std::string_view text = {}, Kind of = Kind::kFault)
      : reason(std::move(why)), cell(text), kind(of) {}

  const char* what() const noexcept override { return reason.c_str(); }

  std::string reason;
  std::string cell;  // The offending text, if there is one.
  Kind kind;
};

// What became of one file's rows.
class FileReport {
 public:
  struct Skipped {
    SkippedRow first;
    std::uint64_t count = 0;
    std::vector<std::uint64_t> lines;  // The first few.
  };

  // `unit` is what the file's positions are called: "line" or "record".
  FileReport(std::string name, std::string_view unit, bool strict)
      : name_(std::move(name)), unit_(unit), strict_(strict) {}

  void CountUsed() { ++used_; }

  // Throws FileError for a fault in a strict run.
  void CountSkipped(const SkippedRow& row, std::uint64_t line);

  // One line for each reason, such as "2 rows skipped: crossed quote (lines 17, 40)".
  std::vector<std::string> DescribeSkipped() const;

  const std::string& name() const { return name_; }
  std::uint64_t used() const { return used_; }
  std::uint64_t read() const { return used_ + skipped_count_; }
  const std::vector<Skipped>& skipped() const { return skipped_; }

 private:
  std::string name_;
  std::string_view unit_;
  bool strict_;
  std::uint64_t used_ = 0;
  std::uint64_t skipped_count_ = 0;
  std::vector<Skipped> skipped_;
};

}  // namespace volmon
