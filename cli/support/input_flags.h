#pragma once

#include "cli/support/command.h"
#include "feeds/files/input_options.h"

namespace volmon {

// The options that apply to reference data too.
void DeclareNotationFlags(const Command& command, InputOptions& options);

// Those, and the options for the table that a command is about.
void DeclareTableFlags(const Command& command, InputOptions& options);

// Those, and the options for files of quotes and prices.
void DeclareInputFlags(const Command& command, InputOptions& options);

}  // namespace volmon
