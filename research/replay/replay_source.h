#pragma once

#include <memory>
#include <string>
#include <vector>

#include "research/inputs/data_sources.h"
#include "research/replay/sampler.h"

namespace volmon {

// What a replay reads: files, or an engine's state folder.
class ReplaySource {
 public:
  // Throws Error if the sources cannot be read.
  static std::unique_ptr<ReplaySource> Open(const DataSources& sources,
                                            const Feedback& feedback = {});

  virtual ~ReplaySource() = default;

  // The options in force. Those of a state folder change as it plays, where the engine's did.
  virtual const EngineOptions& options() const = 0;

  // Says which readings are wanted, for the sampler or replayer that it is to play into.
  virtual Replayer::Filter filter() const { return {}; }

  virtual void PlayInto(Sampler& sampler) = 0;
  virtual void PlayInto(Replayer& replayer) = 0;

  // Notes how much was read, and what was skipped.
  virtual void NoteCounts() const = 0;
};

}  // namespace volmon
