#pragma once

#include "cli/support/command.h"
#include "config/configuration.h"
#include "feeds/files/input_options.h"
#include "research/inputs/reference_data.h"

namespace volmon {

// The options that apply to reference data too.
void DeclareNotationFlags(const Command& command, InputOptions& options);

// The notation flags, and the options for the table that a command is about.
void DeclareTableFlags(const Command& command, InputOptions& options);

// The table flags, and the options for files of quotes and prices.
void DeclareInputFlags(const Command& command, InputOptions& options);

void DeclareReferenceFlags(const Command& command, ReferenceData& reference);
void DeclareSettingFlags(const Command& command, Configuration& configuration);
void DeclareRulesFlag(const Command& command, Configuration& configuration);

}  // namespace volmon
