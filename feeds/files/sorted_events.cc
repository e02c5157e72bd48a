#include "feeds/files/sorted_events.h"

#include <algorithm>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/check.h"
#include "base/error.h"
#include "feeds/files/bytes/descriptor.h"
#include "feeds/files/merged_events.h"

namespace volmon {
namespace {

static_assert(std::is_trivially_copyable_v<Event>, "runs are stored as raw bytes");

// A sorted run: some events in memory, and then those in a stretch of the temporary file.
class Run : public EventSource {
 public:
  explicit Run(std::vector<Event> events) : events_(std::move(events)) {}
  Run(std::shared_ptr<const Descriptor> file, std::uint64_t offset, std::size_t count)
      : file_(std::move(file)), offset_(offset), stored_(count) {}

  bool Next(Event& event) override {
    if (next_ == events_.size() && !Load()) return false;
    event = events_[next_++];
    return true;
  }

 private:
  bool Load() {
    constexpr std::size_t kEventsPerRead = 512;
    if (stored_ == 0) return false;
    events_.resize(std::min(stored_, kEventsPerRead));
    const std::span bytes(reinterpret_cast<char*>(events_.data()), events_.size() * sizeof(Event));
    if (file_->ReadAt(offset_, bytes) != bytes.size())
      throw Error("a temporary file was cut short");
    offset_ += bytes.size();
    stored_ -= events_.size();
    next_ = 0;
    return true;
  }

  std::vector<Event> events_;
  std::size_t next_ = 0;
  std::shared_ptr<const Descriptor> file_;
  std::uint64_t offset_ = 0;
  std::size_t stored_ = 0;
};

}  // namespace

std::unique_ptr<EventSource> SortEvents(EventSource& source, bool reverse_ties,
                                        std::size_t run_length) {
  VOLMON_CHECK(run_length > 0);
  std::shared_ptr<Descriptor> file;
  std::vector<MergedEvents::Part> runs;
  std::vector<Event> run;
  for (bool more = true; more;) {
    run.clear();
    for (Event event; more && run.size() < run_length;) {
      more = source.Next(event);
      if (more) run.push_back(event);
    }
    if (reverse_ties) std::ranges::reverse(run);
    std::ranges::stable_sort(run, {}, &Event::time);
    if (!more && runs.empty()) return std::make_unique<Run>(std::move(run));
    if (run.empty()) break;
    if (!file) file = std::make_shared<Descriptor>(Descriptor::Temporary());
    runs.push_back({run.front().time, [file, offset = file->appended(), count = run.size()] {
                      return std::make_unique<Run>(file, offset, count);
                    }});
    file->Append({reinterpret_cast<const char*>(run.data()), run.size() * sizeof(Event)});
  }
  if (reverse_ties) std::ranges::reverse(runs);
  return std::make_unique<MergedEvents>(std::move(runs));
}

}  // namespace volmon
