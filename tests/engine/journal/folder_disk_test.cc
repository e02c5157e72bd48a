#include "engine/journal/folder_disk.h"

#include "tests/support/expect.h"
#include "tests/support/files.h"

namespace volmon {
namespace {

TEST(FolderDisk, AFileThatCannotBeOpenedIsNotSyncedButARemovedOneNeedsNoSync) {
  const TempFolder folder;
  FolderDisk disk(folder.Path());
  disk.Write("segment", "first", true);
  disk.Append("segment", "second");
  disk.Remove("segment");
  EXPECT_NO_THROW(disk.Sync());

  // A link to itself cannot be opened, even by root. The append uses the file that is still open.
  std::filesystem::create_symlink("segment", folder.Path("segment"));
  const std::string error = ErrorOf([&] {
    disk.Append("segment", "third");
    disk.Sync();
  });
  EXPECT_TRUE(Contains(error, "segment: Too many levels of symbolic links"));
}

}  // namespace
}  // namespace volmon
