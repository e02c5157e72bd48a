#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace volmon {

// A folder that is removed with all it holds.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  std::string Path(std::string_view name = "") const { return path_ / name; }

  // Returns the file's path.
  std::string Write(std::string_view name, std::string_view bytes) const;

 private:
  std::filesystem::path path_;
};

std::string Slurp(const std::string& path);

// A file of real market data, which is not part of the project and may be absent.
std::string RealData(std::string_view name);

}  // namespace volmon

#define SKIP_WITHOUT_REAL_DATA()              \
  if (!std::filesystem::exists(RealData(""))) \
  GTEST_SKIP() << "needs the real market data in ../shared/data"
