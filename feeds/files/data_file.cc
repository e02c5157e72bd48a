#include "feeds/files/data_file.h"

#include <array>

#include "feeds/files/bytes/decompress.h"
#include "feeds/files/dbn/dbn_file.h"
#include "feeds/files/file_error.h"
#include "feeds/files/rows/table_file.h"

namespace volmon {

std::string_view NameOf(Contents contents) {
  constexpr std::array kNames{"option quotes", "prices",
                              "price bars",    "option quotes and prices",
                              "daily history", "Treasury yields"};
  return kNames.at(static_cast<std::size_t>(contents));
}

DataFile Examine(const Blob& blob, const std::shared_ptr<const InputOptions>& options) {
  return InFile(blob.name(), [&] {
    DataFile file =
        IsDbn(*Decompress(blob.Open())) ? ExamineDbn(blob, options) : ExamineTable(blob, options);
    file.name = blob.name();
    return file;
  });
}

}  // namespace volmon
