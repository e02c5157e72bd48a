#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "feeds/files/bytes/prefetcher.h"
#include "feeds/files/file_set.h"

namespace volmon {

// A set's events, parsed on another thread unless every core has one already. The set must outlive
// it, and its reports may be read only once this has ended or is gone.
class EventsAhead : public EventSource {
 public:
  explicit EventsAhead(FileSet& files);

  bool Next(Event& event) override;

  // The first call starts the other thread if there is none, since only that can do the waiting.
  bool IsReady() override;

  double ShareRead() const;

 private:
  struct alignas(64) Piece {
    std::vector<Event> events;
    double share_read = 0;
  };

  bool Fill(Piece& piece);

  FileSet& files_;
  std::unique_ptr<EventSource> source_;
  std::optional<Prefetcher<Piece>> pieces_;
  alignas(64) const Piece* piece_ = nullptr;
  std::size_t next_ = 0;
};

}  // namespace volmon
