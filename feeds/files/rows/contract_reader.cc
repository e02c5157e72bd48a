#include "feeds/files/rows/contract_reader.h"

#include "market/option_symbol.h"

namespace volmon {

Symbol ContractReader::Name(const Row& row, Field field, Memo<Symbol>& memo) const {
  if (!layout_.columns.Has(field)) return {};
  return memo.Get(row.Text(field), [&] {
    const std::optional<Symbol> symbol = Symbol::Parse(row.Text(field));
    if (!symbol && !IsMissing(row.Text(field))) row.Reject(field);
    return IsMissing(row.Text(field)) ? Symbol() : *symbol;
  });
}

Contract ContractReader::Read(const Row& row, Field symbol_field, std::optional<Right> right) {
  const Columns& columns = layout_.columns;
  const bool symbol_is_name = !columns.symbols_are_options && !columns.Has(Field::kUnderlying);
  Listing listing{.underlying =
                      Name(row, symbol_is_name ? Field::kSymbol : Field::kUnderlying, underlying_)};
  if (const std::optional<double> am =
          columns.Has(Field::kAmFlag) ? row.Number(Field::kAmFlag) : std::nullopt) {
    listing.settlement = *am != 0 ? Settlement::kAm : Settlement::kPm;
  }

  if (columns.symbols_are_options) {
    if (const std::optional<OptionSymbol> symbol = ParseOptionSymbol(row.Text(symbol_field))) {
      if (right && right != symbol->right) row.Reject(symbol_field);
      listing.root = symbol->root;
      listing.expiry = symbol->expiry;
      return resolver_.Resolve(listing, symbol->strike, symbol->right);
    }
    // Without its root, an option might be taken for another of the same date and strike.
    const bool has_name = !listing.underlying.empty() || columns.Has(Field::kRoot);
    if (!has_name || !columns.Has(Field::kStrike) || !columns.Has(Field::kExpiry))
      row.Reject(symbol_field);
  }

  listing.root = Name(row, Field::kRoot, root_);
  if (listing.root.empty() && listing.underlying.empty()) listing.underlying = layout_.underlying;
  listing.expiry = expiry_
                       .Get(row.Text(Field::kExpiry),
                            [&] {
                              const std::optional<Stamp> stamp =
                                  ParseStamp(row.Text(Field::kExpiry), layout_.date_order);
                              if (!stamp) row.Reject(Field::kExpiry);
                              return *stamp;
                            })
                       .date;
  if (!right) right = ParseRight(row.Text(Field::kRight));
  if (!right) row.Reject(Field::kRight);
  return resolver_.Resolve(listing, row.RequireNumber(Field::kStrike) / strike_divisor_, *right);
}

}  // namespace volmon
