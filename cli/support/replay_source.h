#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/support/configuration.h"
#include "cli/support/reference_data.h"
#include "research/replay/sampler.h"

namespace volmon {

// What a replay reads: files, or an engine's state folder.
class ReplaySource {
 public:
  struct Arguments {
    std::vector<std::string> inputs;
    InputOptions input;
    ReferenceData reference;
    Configuration configuration;
  };

  // The arguments must outlive it. Throws Error if the inputs cannot be read.
  static std::unique_ptr<ReplaySource> Open(const Arguments& arguments);

  virtual ~ReplaySource() = default;

  // A state folder's change as it plays, where the engine's did.
  virtual const EngineOptions& options() const = 0;

  // For the sampler or replayer that it is to play into.
  virtual Replayer::Filter filter() const { return {}; }

  virtual void PlayInto(Sampler& sampler) = 0;
  virtual void PlayInto(Replayer& replayer) = 0;

  // Says on standard error what was read.
  virtual void PrintCounts() const = 0;
};

}  // namespace volmon
