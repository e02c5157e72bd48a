#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/pipeline/engine_options.h"

namespace volmon {

namespace v1 {
class Setup;
}

// What an engine is started with, in a form that can be stored. Its options follow from this.
struct EngineSetup {
  std::vector<std::string> settings;  // Each KEY=VALUE.
  std::map<Symbol, std::vector<DailyRecord>> history;
  std::shared_ptr<const RateHistory> rates;
};

using Configure = std::function<EngineOptions(const EngineSetup&)>;

void Encode(const EngineSetup& setup, v1::Setup& message);
EngineSetup Decode(const v1::Setup& message);

}  // namespace volmon
