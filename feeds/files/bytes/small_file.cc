#include "feeds/files/bytes/small_file.h"

#include "base/text.h"
#include "feeds/files/bytes/descriptor.h"
#include "feeds/files/bytes/text_encoding.h"
#include "feeds/files/file_error.h"

namespace volmon {

std::string ReadSmallFile(const std::string& path) {
  constexpr std::size_t kMaxBytes = 4 << 20;
  return InFile(Printable(path, 1000), [&] {
    const auto text =
        DecodeText(std::make_unique<BufferedStream>(std::make_unique<DescriptorStream>(path)));
    const std::string_view all = text->Peek(kMaxBytes + 1);
    if (all.size() > kMaxBytes) throw Error("it is over the limit of 4 MB");
    return std::string(all);
  });
}

}  // namespace volmon
