#include "feeds/files/dbn/dbn_metadata.h"

#include <charconv>
#include <optional>
#include <utility>

#include "feeds/files/dbn/dbn_bytes.h"

namespace volmon {
namespace {

constexpr std::size_t kVersion1SymbolWidth = 22;
constexpr std::size_t kSchemaDefinitionOffset = 108;

class Cursor {
 public:
  Cursor(std::string_view bytes, std::size_t symbol_width)
      : bytes_(bytes), symbol_width_(symbol_width) {}

  std::uint32_t Count() { return IntegerAt<std::uint32_t>(bytes_, Advance(4)); }
  std::string_view Symbol() { return TextAt(bytes_, Advance(symbol_width_), symbol_width_); }
  void Skip(std::size_t size) { Advance(size); }

  std::optional<Date> Day() {
    const std::uint32_t packed = Count();
    return MakeDate(static_cast<int>(packed / 10'000), static_cast<int>(packed / 100 % 100),
                    static_cast<int>(packed % 100));
  }

 private:
  std::size_t Advance(std::size_t size) { return std::exchange(offset_, offset_ + size); }

  std::string_view bytes_;
  std::size_t symbol_width_;
  std::size_t offset_ = kSchemaDefinitionOffset;
};

std::optional<std::uint32_t> AsId(std::string_view text) {
  std::uint32_t id = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), id);
  return error == std::errc{} && end == text.end() ? std::optional(id) : std::nullopt;
}

}  // namespace

std::size_t DbnMetadataSize(std::string_view prelude) {
  const int version = IntegerAt<std::uint8_t>(prelude, 3);
  if (!prelude.starts_with("DBN") || version < 1 || version > 3) {
    throw Error("DBN version {} is not supported: versions 1 to 3 are", version);
  }
  const std::size_t size = DbnMetadata::kPreludeBytes + IntegerAt<std::uint32_t>(prelude, 4);
  if (size > DbnMetadata::kMaxBytes) throw Error("the DBN metadata is over the limit of 1 GB");
  return size;
}

DbnMetadata ParseDbnMetadata(std::string_view bytes) {
  DbnMetadata metadata{.version = IntegerAt<std::uint8_t>(bytes, 3),
                       .dataset = std::string(TextAt(bytes, 8, 16))};
  const std::size_t width =
      metadata.version == 1 ? kVersion1SymbolWidth : IntegerAt<std::uint16_t>(bytes, 53);
  Cursor cursor(bytes, width);
  cursor.Skip(cursor.Count());
  // The symbols that were asked for, found in part, and not found.
  for (int list = 0; list < 3; ++list) cursor.Skip(cursor.Count() * width);

  for (std::uint32_t mappings = cursor.Count(); mappings > 0; --mappings) {
    const std::string_view asked = cursor.Symbol();
    for (std::uint32_t intervals = cursor.Count(); intervals > 0; --intervals) {
      const std::optional<Date> start = cursor.Day();
      const std::optional<Date> end = cursor.Day();
      const std::string_view given = cursor.Symbol();
      // A request by id maps the other way round.
      const std::optional<std::uint32_t> id = AsId(given) ? AsId(given) : AsId(asked);
      if (id && start && end)
        metadata.mappings.push_back({*id, std::string(AsId(given) ? asked : given), *start, *end});
    }
  }
  return metadata;
}

}  // namespace volmon
