#include <filesystem>

#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

// Builds, with the project's own CMake functions, three folders: top links middle, which links
// bottom privately.
std::string BuildWithTopIncluding(const std::string& header) {
  const TempFolder root;
  for (const char* folder : {"bottom", "middle", "top"}) {
    std::filesystem::create_directory(root.Path(folder));
    root.Write(std::string(folder) + "/part.h", "");
  }
  std::filesystem::create_directory_symlink(VOLMON_SOURCE "/cmake", root.Path("cmake"));
  root.Write("top/part.cc", "#include <vector>\n#include " + header + "\n");
  root.Write("CMakeLists.txt", R"(
cmake_minimum_required(VERSION 3.25)
project(layers NONE)
include(cmake/layers.cmake)
foreach(name bottom middle top)
  add_custom_target(volmon_${name} ALL)
endforeach()
volmon_check_includes(volmon_bottom FOLDERS bottom)
volmon_check_includes(volmon_middle FOLDERS middle USES volmon_bottom)
volmon_check_includes(volmon_top FOLDERS top USES volmon_middle)
)");
  const std::string build = root.Path("build");
  EXPECT_EQ(Volmon({VOLMON_CMAKE, "-G", "Ninja", "-S", root.Path(), "-B", build}).status, 0);
  const Finished built = Volmon({VOLMON_CMAKE, "--build", build});
  return built.status == 0 ? "built" : built.out;
}

TEST(Layers, TheBuildRefusesAnIncludeFromAFolderThatIsNotLinked) {
  EXPECT_EQ(BuildWithTopIncluding("\"middle/part.h\""), "built");
  for (const char* header : {"\"bottom/part.h\"", "<bottom/part.h>", "\"../bottom/part.h\""})
    EXPECT_TRUE(
        Contains(BuildWithTopIncluding(header), "top/part.cc may not include bottom/part.h"));
}

}  // namespace
}  // namespace volmon
