#include "feeds/files/events_ahead.h"

namespace volmon {

constexpr std::size_t kEventsInPiece = 1024;

EventsAhead::EventsAhead(FileSet& files) : files_(files), source_(files.Events()) {
  if (PrefetchThreads::HaveRoom()) pieces_.emplace([this](Piece& piece) { return Fill(piece); });
}

bool EventsAhead::Fill(Piece& piece) {
  piece.events.clear();
  for (Event event; piece.events.size() < kEventsInPiece && source_->Next(event);)
    piece.events.push_back(event);
  piece.share_read = files_.ShareRead();
  return piece.events.size() == kEventsInPiece;
}

double EventsAhead::ShareRead() const {
  if (!pieces_) return files_.ShareRead();
  return piece_ != nullptr ? piece_->share_read : 0;
}

bool EventsAhead::IsReady() {
  if (piece_ != nullptr && next_ < piece_->events.size()) return true;
  if (!pieces_) pieces_.emplace([this](Piece& piece) { return Fill(piece); });
  return pieces_->IsReady();
}

bool EventsAhead::Next(Event& event) {
  if (!pieces_) return source_->Next(event);
  while (piece_ == nullptr || next_ == piece_->events.size()) {
    next_ = 0;
    piece_ = pieces_->Next();
    if (piece_ == nullptr) return false;
  }
  event = piece_->events[next_++];
  return true;
}

}  // namespace volmon
