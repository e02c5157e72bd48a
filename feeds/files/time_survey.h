#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "market/time.h"

namespace volmon {

enum class RowOrder : std::uint8_t { kOldestFirst, kNewestFirst, kMixed };

// What a file's stamps show, gathered row by row in bounded memory.
class TimeSurvey {
 public:
  // Nothing for a row whose stamp cannot be read.
  void Add(std::optional<Time> time);

  std::uint64_t rows() const { return rows_; }
  std::optional<Time> first() const { return first_; }
  std::optional<Time> last() const { return last_; }
  RowOrder order() const;

  // The commonest step between neighbouring rows' stamps: a bar's length.
  std::optional<Duration> UsualStep() const;

  // Whether stamps lie at least half a day apart, as those of daily downloads do.
  bool IsDaily() const;

  // Whether the rows come in large groups at least a minute apart, as chain snapshots do.
  bool LooksLikeSnapshots() const;

  // Frees what only the questions above need, once they have been asked.
  void Shrink();

 private:
  void CountInGroup(Time time);

  std::uint64_t rows_ = 0;
  std::optional<Time> first_;
  std::optional<Time> last_;
  std::optional<Time> previous_;
  std::uint64_t steps_forward_ = 0;
  std::uint64_t steps_back_ = 0;
  std::map<Duration, std::uint64_t> steps_;
  std::map<Time, std::uint64_t> groups_;
  bool is_dense_ = false;  // Stamps are too close, or too many, to keep as groups.
};

}  // namespace volmon
