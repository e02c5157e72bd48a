#pragma once

#include <map>
#include <optional>

#include "market/calendar.h"
#include "market/symbol.h"

namespace volmon {

// The conventions of one underlying.
struct Market {
  Calendar calendar;
  // A continuously compounded rate for every expiry, which outranks a Treasury curve.
  std::optional<double> flat_rate;
};

// Every underlying's conventions: the usual ones, unless the settings change them.
class Markets {
 public:
  const Market& Of(const Symbol& underlying) const;

  // The underlying's own entry, which starts as a copy of the usual conventions.
  Market& Edit(const Symbol& underlying);

  const std::map<Symbol, Market>& edited() const { return edited_; }

 private:
  std::map<Symbol, Market> edited_;
};

}  // namespace volmon
