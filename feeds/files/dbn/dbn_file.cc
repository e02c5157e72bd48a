#include "feeds/files/dbn/dbn_file.h"

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/bytes/decompress.h"
#include "feeds/files/dbn/dbn_decoder.h"
#include "market/option_symbol.h"

namespace volmon {
namespace {

// A file's metadata, then its records one by one.
class DbnFraming {
 public:
  explicit DbnFraming(const Blob& blob) : bytes_(Decompress(blob.Open())) {}

  DbnMetadata ReadMetadata() {
    return ParseDbnMetadata(Take(DbnMetadataSize(Look(DbnMetadata::kPreludeBytes))));
  }

  // The next record, which is empty at the end.
  std::string_view NextRecord() {
    const std::string_view rest = bytes_->Peek(1);
    return rest.empty() ? rest : Take(DbnDecoder::RecordSize(rest.front()));
  }

 private:
  std::string_view Look(std::size_t size) {
    const std::string_view bytes = bytes_->Peek(size);
    if (bytes.size() < size)
      throw Error("the DBN data is cut short: copy or download the file again");
    return bytes.substr(0, size);
  }

  std::string_view Take(std::size_t size) {
    const std::string_view bytes = Look(size);
    bytes_->Skip(size);
    return bytes;
  }

  std::unique_ptr<BufferedStream> bytes_;
};

class DbnReader : public RecordReader {
 public:
  DbnReader(const Blob& blob, std::shared_ptr<const InputOptions> options)
      : options_(std::move(options)),
        framing_(blob),
        decoder_(framing_.ReadMetadata(), options_->markets, options_->underlying) {}

  bool Next(Record& record) override {
    const std::string_view bytes = framing_.NextRecord();
    if (bytes.empty()) return false;
    ++count_;
    decoder_.Decode(bytes, record.events);
    return true;
  }

  std::uint64_t line() const override { return count_; }

 private:
  std::shared_ptr<const InputOptions> options_;
  DbnFraming framing_;
  DbnDecoder decoder_;
  std::uint64_t count_ = 0;
};

}  // namespace

bool IsDbn(BufferedStream& bytes) {
  // The version byte tells it from a text that happens to start with these letters.
  const std::string_view start = bytes.Peek(4);
  return start.size() >= 4 && start.starts_with("DBN") &&
         static_cast<unsigned char>(start[3]) < '\t';
}

DataFile ExamineDbn(const Blob& blob, const std::shared_ptr<const InputOptions>& options) {
  DbnFraming framing(blob);
  const DbnMetadata metadata = framing.ReadMetadata();
  DataFile file{.contents = Contents::kMixed, .position_unit = "record"};
  for (std::string_view record = framing.NextRecord(); !record.empty();
       record = framing.NextRecord()) {
    file.times.Add(DbnDecoder::TimeOf(record));
  }
  if (!metadata.mappings.empty()) {
    const bool has_options = ParseOptionSymbol(metadata.mappings.front().symbol).has_value();
    file.contents = has_options ? Contents::kOptions : Contents::kPrices;
  }
  file.facts = {{"Format", fmt::format("Databento DBN, version {}", metadata.version)},
                {"Dataset", Printable(metadata.dataset)},
                {"Symbols", Counted(metadata.mappings.size(), "mapping")},
                {"Stamps", "in UTC: when Databento received each record, or a bar's start"}};
  file.open = [blob, options] { return std::make_unique<DbnReader>(blob, options); };
  return file;
}

}  // namespace volmon
