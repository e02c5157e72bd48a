#include "feeds/files/cells/csv_reader.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/cells/plain_line.h"

namespace volmon {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

// A quote that stays open longer is a stray one, and must not swallow the rows after it.
constexpr std::size_t kMaxQuotedBytes = 64 << 10;
constexpr int kMaxQuotedLines = 8;

}  // namespace

CsvReader::CsvReader(std::unique_ptr<BufferedStream> text, char delimiter, std::uint64_t first_line)
    : text_(std::move(text)), delimiter_(delimiter), next_line_(first_line) {}

// The offset of the first line break at or after `from`, or of the end of the text. The byte after
// it is in the window too, so a CR LF pair is never split.
std::size_t CsvReader::LineEnd(std::size_t from) {
  for (std::size_t needed = from + 1;;) {
    const std::string_view window = text_->Peek(needed);
    const std::size_t feed = std::min(window.find('\n', from), window.size());
    const std::size_t end = std::min(window.substr(0, feed).find('\r', from), feed);
    if (end > kMaxLineBytes) {
      throw Error("line {} is longer than the limit of {} bytes", next_line_,
                  WithCommas(kMaxLineBytes));
    }
    if (end + 1 < window.size() || window.size() < needed) return end;
    needed = window.size() + 1;
  }
}

void CsvReader::EndRow(std::size_t end) {
  const std::string_view ending = text_->Peek(end).substr(end, 2);
  text_->Skip(end + (ending == "\r\n" ? 2 : std::min<std::size_t>(ending.size(), 1)));
  ++next_line_;
}

// The usual row: it has no quote, starts with a value, and is not wider than the one before.
bool CsvReader::NextIfPlain(std::size_t wanted) {
  const std::string_view window = text_->Peek(1).substr(0, kMaxLineBytes);
  if (window.empty() || static_cast<unsigned char>(window[0]) <= '#' || window[0] == delimiter_)
    return false;
  const std::size_t room = std::min(wanted, cells_.size());
  const auto [end, count] = SplitPlainLine(window, delimiter_, {cells_.data(), room});
  if (count == 0 || count == cells_.size()) return false;
  count_ = count;
  line_ = next_line_;
  EndRow(end);
  return true;
}

bool CsvReader::Next(std::size_t wanted) {
  if (NextIfPlain(wanted)) return true;
  while (!text_->Peek(1).empty()) {
    line_ = next_line_;
    std::size_t end = LineEnd(0);
    const std::string_view line = text_->Peek(end).substr(0, end);
    const bool is_comment = line.starts_with("# ") || line == "#";
    const bool is_blank = std::ranges::all_of(line, [this](char c) {
      return c == delimiter_ || c == '"' || static_cast<unsigned char>(c) <= ' ';
    });
    if (is_comment || is_blank || line.find('"') == kNone) {
      SplitPlain(line, is_comment ? 1 : wanted);
    } else {
      end = SplitQuoted(end);
    }
    EndRow(end);
    count_ = cells_.size();
    cells_.emplace_back();
    if (count_ > kMaxColumns) {
      throw Error("line {} has more than the limit of {} columns", line_, WithCommas(kMaxColumns));
    }
    if (!is_comment && !is_blank) return true;
  }
  return false;
}

void CsvReader::SplitPlain(std::string_view line, std::size_t wanted) {
  cells_.clear();
  const char* start = line.data();
  for (const char& c : line) {
    if (c != delimiter_) continue;
    cells_.emplace_back(start, &c - start);
    if (cells_.size() == wanted) return;
    start = &c + 1;
  }
  cells_.emplace_back(start, line.data() + line.size() - start);
}

// The offset of the quote that closes a cell whose text starts at `from`, or kNone.
std::size_t CsvReader::ClosingQuote(std::size_t from) {
  int breaks = 0;
  for (std::size_t i = from; i < from + kMaxQuotedBytes && breaks < kMaxQuotedLines; ++i) {
    const std::string_view window = text_->Peek(i + 2);
    if (i >= window.size()) break;
    const char next = i + 1 < window.size() ? window[i + 1] : '\n';
    if (window[i] == '\n' || (window[i] == '\r' && next != '\n')) ++breaks;
    if (window[i] != '"') continue;
    if (next == '"') {
      ++i;
    } else if (next == delimiter_ || static_cast<unsigned char>(next) <= ' ') {
      next_line_ += breaks;
      return i;
    } else {
      break;
    }
  }
  return kNone;
}

// Returns where the row ends, which is past `end` if a quoted cell holds a line break.
std::size_t CsvReader::SplitQuoted(std::size_t end) {
  unquoted_.clear();
  unquoted_ends_.clear();
  for (std::size_t at = 0; at <= end; ++at) {
    // Spreadsheets write ="..." to keep a cell as text.
    const std::size_t open = text_->Peek(end).substr(0, end).find_first_not_of(" =", at);
    const bool is_quoted = open != kNone && text_->Peek(end)[open] == '"';
    if (const std::size_t close = is_quoted ? ClosingQuote(open + 1) : kNone; close != kNone) {
      if (close > end) end = LineEnd(close);
      const std::string_view window = text_->Peek(end);
      for (std::size_t i = open + 1; i < close; i += window[i] == '"' ? 2 : 1)
        unquoted_ += window[i];
      at = close + 1;
    }
    const std::string_view row = text_->Peek(end).substr(0, end);
    const std::size_t stop = std::min(row.find(delimiter_, at), end);
    unquoted_ += row.substr(at, stop - at);
    unquoted_ends_.push_back(unquoted_.size());
    at = stop;
  }
  cells_.clear();
  std::size_t start = 0;
  for (const std::size_t stop : unquoted_ends_) {
    cells_.emplace_back(unquoted_.data() + start, stop - start);
    start = stop;
  }
  return end;
}

}  // namespace volmon
