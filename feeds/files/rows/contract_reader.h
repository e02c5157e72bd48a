#pragma once

#include <optional>

#include "feeds/files/rows/row.h"
#include "market/contracts.h"

namespace volmon {

// Identifies the option in a row: by its symbol where that says everything, else by its columns.
class ContractReader {
 public:
  ContractReader(const Layout& layout, double strike_divisor)
      : layout_(layout), strike_divisor_(strike_divisor), resolver_(layout.options->markets) {}

  // `right` is given where calls and puts stand side by side.
  Contract Read(const Row& row, Field symbol_field, std::optional<Right> right);

 private:
  Symbol Name(const Row& row, Field field, Memo<Symbol>& memo) const;

  const Layout& layout_;
  double strike_divisor_;
  ContractResolver resolver_;
  Memo<Symbol> underlying_;
  Memo<Symbol> root_;
  Memo<Stamp> expiry_;
};

}  // namespace volmon
