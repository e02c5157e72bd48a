#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace volmon {

// Where keys were last found in a list of under 65,536 items, which spares nearly every search. A
// hint may be wrong, or past the end: its user checks it, and corrects it.
class Hints {
 public:
  std::size_t Of(std::uint64_t key) const { return slots_[SlotOf(key)].place; }

  void Set(std::uint64_t key, std::size_t place) {
    slots_[SlotOf(key)] = {TagOf(key), static_cast<std::uint16_t>(place)};
  }

  // May forget every hint.
  void MakeRoomFor(std::size_t keys) {
    if (kSlotsPerKey * keys + kProbes <= slots_.size()) return;
    const std::size_t count = std::bit_ceil(kSlotsPerKey * keys);
    slots_.assign(count + kProbes, {});
    shift_ = std::countl_zero(count - 1);
  }

 private:
  struct Slot {
    std::uint16_t tag = 0;  // Zero if it is free.
    std::uint16_t place = 0;
  };

  static constexpr std::size_t kSlotsPerKey = 3;
  static constexpr std::size_t kProbes = 4;

  static std::uint64_t Hash(std::uint64_t key) { return key * 0x9e3779b97f4a7c15; }
  static std::uint16_t TagOf(std::uint64_t key) {
    return static_cast<std::uint16_t>(Hash(key) >> 32 | 1);
  }

  std::size_t SlotOf(std::uint64_t key) const {
    std::size_t slot = Hash(key) >> shift_;
    for (std::size_t i = 0; i < kProbes && slots_[slot].tag != TagOf(key) && slots_[slot].tag != 0;
         ++i)
      ++slot;
    return slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(2 + kProbes);
  int shift_ = 63;
};

}  // namespace volmon
