#include "feeds/files/bytes/text_encoding.h"

#include <array>
#include <cstdint>
#include <utility>

#include <iconv.h>

#include "base/error.h"

namespace volmon {
namespace {

using namespace std::string_view_literals;

// UTF-32LE's mark begins with UTF-16LE's, so it comes first.
constexpr std::array<std::pair<std::string_view, const char*>, 4> kMarks{
    {{"\xff\xfe\0\0"sv, "UTF-32LE"},
     {"\0\0\xfe\xff"sv, "UTF-32BE"},
     {"\xff\xfe"sv, "UTF-16LE"},
     {"\xfe\xff"sv, "UTF-16BE"}}};

class Converter : public ByteStream {
 public:
  Converter(std::unique_ptr<BufferedStream> source, const char* encoding)
      : source_(std::move(source)), encoding_(encoding), state_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(state_) == -1) {
      throw Error("this system cannot read {}: save the file as UTF-8", encoding);
    }
  }
  ~Converter() override { iconv_close(state_); }

  std::size_t Read(std::span<char> buffer) override {
    const std::string_view input = source_->Peek(4);
    if (input.empty()) return 0;
    char* from = const_cast<char*>(input.data());
    char* to = buffer.data();
    std::size_t unread = input.size();
    std::size_t room = buffer.size();
    iconv(state_, &from, &unread, &to, &room);
    if (room == buffer.size()) throw Error("the {} text is damaged or cut short", encoding_);
    source_->Skip(input.size() - unread);
    return buffer.size() - room;
  }

 private:
  std::unique_ptr<BufferedStream> source_;
  const char* encoding_;
  iconv_t state_;
};

const char* WideEncoding(BufferedStream& source) {
  const std::string_view start = source.Peek(4);
  for (const auto& [mark, encoding] : kMarks) {
    if (!start.starts_with(mark)) continue;
    source.Skip(mark.size());
    return encoding;
  }
  // Without a mark, UTF-16 shows as a zero beside each letter.
  if (start.size() < 4) return nullptr;
  if (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0) return "UTF-16LE";
  if (start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0) return "UTF-16BE";
  return nullptr;
}

}  // namespace

std::unique_ptr<BufferedStream> DecodeText(std::unique_ptr<BufferedStream> source) {
  if (const char* encoding = WideEncoding(*source)) {
    source =
        std::make_unique<BufferedStream>(std::make_unique<Converter>(std::move(source), encoding));
  }
  constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";
  while (source->Peek(kUtf8Mark.size()).starts_with(kUtf8Mark)) source->Skip(kUtf8Mark.size());
  return source;
}

}  // namespace volmon
