#pragma once

#include "feeds/files/rows/row.h"

namespace volmon {

// Sets the underlying and the instrument for rows that name neither: from --underlying, a title or
// the file's name. Returns false if none of them says, and SPX is assumed.
bool ChooseDefaultNames(const TableSample& sample, Layout& layout);

// A well-known symbol in a file's name, or else a word of it that looks like a ticker.
std::optional<Symbol> TickerInName(const std::string& path);

struct Names {
  Symbol underlying;
  Symbol instrument;
};

// The names of a row of prices or of history.
class NameReader {
 public:
  const Names& Read(const Row& row);

 private:
  Memo<Names> names_;
};

}  // namespace volmon
