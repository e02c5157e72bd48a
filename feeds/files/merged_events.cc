#include "feeds/files/merged_events.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace volmon {

MergedEvents::MergedEvents(std::vector<Part> parts)
    : parts_(std::move(parts)), sources_(parts_.size()) {
  for (std::size_t i = 0; i < parts_.size(); ++i) heap_.push_back({{parts_[i].not_before}, i});
  std::ranges::make_heap(heap_, Later);
}

bool MergedEvents::Later(const Head& a, const Head& b) {
  return std::tie(a.event.time, a.part) > std::tie(b.event.time, b.part);
}

void MergedEvents::AdvanceFirst() {
  std::ranges::pop_heap(heap_, Later);
  Head& head = heap_.back();
  if (sources_[head.part]->Next(head.event)) {
    std::ranges::push_heap(heap_, Later);
  } else {
    sources_[head.part].reset();
    heap_.pop_back();
  }
}

bool MergedEvents::Next(Event& event) {
  while (!heap_.empty() && !sources_[heap_.front().part]) {
    sources_[heap_.front().part] = parts_[heap_.front().part].open();
    AdvanceFirst();
  }
  if (heap_.empty()) return false;
  event = heap_.front().event;
  AdvanceFirst();
  return true;
}

}  // namespace volmon
