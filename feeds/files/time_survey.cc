#include "feeds/files/time_survey.h"

#include <algorithm>

namespace volmon {
namespace {

constexpr std::size_t kMaxSteps = 1000;
constexpr std::size_t kMaxGroups = 50'000;

// A group of rows is a whole chain if it has this many, and this part of the largest group. A file
// holds snapshots if this percentage of its groups are.
constexpr std::uint64_t kSmallestChain = 10;
constexpr std::uint64_t kLargestOverSmallestChain = 4;
constexpr std::size_t kLeastPercentWhole = 90;

template <typename Map>
auto Commonest(const Map& counts) {
  return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
}

}  // namespace

void TimeSurvey::Add(std::optional<Time> time) {
  ++rows_;
  if (!time) return;
  if (!is_dense_) CountInGroup(*time);
  if (time == previous_) return;
  if (previous_) {
    if (*time > *previous_) {
      ++steps_forward_;
    } else {
      ++steps_back_;
    }
    const Duration step = std::chrono::abs(*time - *previous_);
    if (steps_.size() < kMaxSteps || steps_.contains(step)) ++steps_[step];
  }
  first_ = std::min(first_.value_or(*time), *time);
  last_ = std::max(last_.value_or(*time), *time);
  previous_ = time;
}

void TimeSurvey::CountInGroup(Time time) {
  // The first groups are sample enough of a longer file.
  if (groups_.size() == kMaxGroups) return;
  if (!groups_.empty() && groups_.rbegin()->first == time) {
    ++groups_.rbegin()->second;
    return;
  }
  const auto group = groups_.try_emplace(groups_.end(), time, 0);
  ++group->second;
  if (group->second > 1) return;
  is_dense_ = (group != groups_.begin() && time - std::prev(group)->first < 1min) ||
              (std::next(group) != groups_.end() && std::next(group)->first - time < 1min);
  if (is_dense_) groups_.clear();
}

RowOrder TimeSurvey::order() const {
  if (steps_back_ == 0) return RowOrder::kOldestFirst;
  return steps_back_ > steps_forward_ ? RowOrder::kNewestFirst : RowOrder::kMixed;
}

std::optional<Duration> TimeSurvey::UsualStep() const {
  return steps_.empty() ? std::nullopt : std::optional(Commonest(steps_)->first);
}

bool TimeSurvey::IsDaily() const {
  const auto are_close = [](const auto& a, const auto& b) { return b.first - a.first < 12h; };
  return !is_dense_ && std::ranges::adjacent_find(groups_, are_close) == groups_.end();
}

bool TimeSurvey::LooksLikeSnapshots() const {
  if (groups_.empty()) return !is_dense_;
  const std::uint64_t least =
      std::max(kSmallestChain, Commonest(groups_)->second / kLargestOverSmallestChain);
  const std::size_t full =
      std::ranges::count_if(groups_, [&](const auto& group) { return group.second >= least; });
  // Days apart, even a few rows are all there is: quotes do not outlive the night.
  return IsDaily() || 100 * full >= kLeastPercentWhole * groups_.size();
}

void TimeSurvey::Shrink() {
  steps_.clear();
  groups_.clear();
}

}  // namespace volmon
