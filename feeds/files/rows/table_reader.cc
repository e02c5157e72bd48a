#include "feeds/files/rows/table_reader.h"

#include <algorithm>
#include <deque>

#include "feeds/files/bytes/prefetcher.h"

namespace volmon {
namespace {

constexpr std::uint64_t kShortestStretch = 256 << 10;
constexpr std::uint64_t kLongestStretch = 16 << 20;
constexpr std::size_t kFewestStretches = 8;

// More threads would only wait for the one that takes their rows.
constexpr unsigned kMostThreads = 4;
constexpr std::size_t kAhead = 16;  // How many events ahead the reader prefetches.

class TableReader : public RecordReader {
 public:
  TableReader(std::shared_ptr<const Layout> layout, CsvReader cells,
              std::unique_ptr<RowDecoder> decoder)
      : layout_(std::move(layout)),
        row_(*layout_, std::move(cells)),
        decoder_(std::move(decoder)) {}

  bool Next(Record& record) override {
    if (!row_.Next()) return false;
    row_.CheckShape();
    decoder_->Decode(row_, record);
    return true;
  }

  std::uint64_t line() const override { return row_.line(); }

 private:
  std::shared_ptr<const Layout> layout_;
  Row row_;
  std::unique_ptr<RowDecoder> decoder_;
};

// What a reader gave for each row of a stretch.
struct alignas(64) Decoded {
  struct Entry {
    std::uint64_t line = 0;
    std::uint32_t end = 0;  // Where the row's events end.
    bool is_skipped = false;
  };

  void Fill(TableReader& reader) {
    for (bool has_row = true; has_row;) {
      bool is_skipped = false;
      try {
        has_row = reader.Next(all);
      } catch (const SkippedRow& row) {
        skipped.push_back(row);
        is_skipped = true;
      }
      if (has_row)
        rows.push_back({reader.line(), static_cast<std::uint32_t>(all.events.size()), is_skipped});
    }
  }

  Record all;
  std::vector<Entry> rows;
  std::vector<SkippedRow> skipped;
};

// Its threads take the stretches in turn.
class ParallelReader : public RecordReader {
 public:
  ParallelReader(const std::shared_ptr<const Layout>& layout, const DecoderFactory& make_decoder,
                 const std::vector<Stretch>& stretches, std::size_t threads) {
    for (std::size_t first = 0; first < threads; ++first) {
      threads_.emplace_back([=, next = first](Decoded& piece) mutable {
        piece.all.events.clear();
        piece.rows.clear();
        piece.skipped.clear();
        TableReader reader(layout, layout->table.Open(stretches[next]), make_decoder());
        piece.Fill(reader);
        next += threads;
        return next < stretches.size();
      });
    }
  }

  bool Next(Record& record) override {
    while (piece_ == nullptr || row_ == piece_->rows.size()) {
      if (piece_ != nullptr) {
        threads_[turn_ % threads_.size()].ThrowIfCutShort();
        ++turn_;
      }
      piece_ = threads_[turn_ % threads_.size()].Next();
      row_ = event_ = skipped_ = 0;
      if (piece_ == nullptr) return false;
    }
    const Decoded::Entry& entry = piece_->rows[row_++];
    line_ = entry.line;
    // The events are in another core's cache.
    const std::vector<Event>& events = piece_->all.events;
    if (event_ + kAhead < events.size()) {
      __builtin_prefetch(&events[event_ + kAhead].time);
      __builtin_prefetch(&events[event_ + kAhead].body);
    }
    while (event_ < entry.end) record.events.push_back(events[event_++]);
    if (entry.is_skipped) throw SkippedRow(piece_->skipped[skipped_++]);
    return true;
  }

  std::uint64_t line() const override { return line_; }

 private:
  std::deque<Prefetcher<Decoded>> threads_;
  std::size_t turn_ = 0;
  const Decoded* piece_ = nullptr;
  std::size_t row_ = 0;
  std::size_t event_ = 0;
  std::size_t skipped_ = 0;
  std::uint64_t line_ = 0;
};

}  // namespace

void StretchFinder::Add(const CsvReader::Place& start_of_row, Time time) {
  const bool is_later = last_time_ < time;
  last_time_ = time;
  if (is_later && start_of_row.offset >= starts_.back().offset + kShortestStretch) {
    starts_.push_back(start_of_row);
  }
}

std::vector<Stretch> StretchFinder::Finish(const Table& table) const {
  if (starts_.size() < kFewestStretches || !table.IsPlain()) return {};
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < starts_.size(); ++i) {
    const std::uint64_t end = i + 1 < starts_.size() ? starts_[i + 1].offset : table.blob.size();
    if (end - starts_[i].offset > kLongestStretch) return {};
    stretches.push_back({starts_[i], end});
  }
  return stretches;
}

std::unique_ptr<RecordReader> ReadTable(const std::shared_ptr<const Layout>& layout,
                                        const DecoderFactory& make_decoder,
                                        const std::vector<Stretch>& stretches) {
  const unsigned threads = std::min(std::thread::hardware_concurrency(), kMostThreads);
  if (stretches.empty() || threads < 2 || !PrefetchThreads::HaveRoom())
    return std::make_unique<TableReader>(layout, layout->table.Open(), make_decoder());
  return std::make_unique<ParallelReader>(layout, make_decoder, stretches, threads);
}

}  // namespace volmon
