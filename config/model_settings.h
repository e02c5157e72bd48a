#pragma once

#include <vector>

#include "config/settings.h"

namespace volmon {

// The settings that choose models and hold their parameters.
std::vector<SettingInfo> ModelSettings();

// Throws Error for parameters that are each valid, but do not go together.
void CheckModelSettings(const EngineOptions& options);

// A kernel's form as settings, options and parameter files spell it.
KernelForm KernelFormValue(std::string_view text);
std::string_view NameOf(KernelForm form);

}  // namespace volmon
