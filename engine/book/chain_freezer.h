#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "engine/book/book.h"
#include "engine/book/frozen_expiry.h"

namespace volmon {

// Copies a book for the model lane: only the expiries that have changed are copied anew.
class ChainFreezer {
 public:
  std::vector<FrozenExpiry> Freeze(Book& book);

 private:
  struct Copy {
    std::uint64_t version = 0;
    std::shared_ptr<const Ladder> ladder;
  };

  std::map<std::pair<Time, Settlement>, Copy> copies_;
};

}  // namespace volmon
