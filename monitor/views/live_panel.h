#pragma once

#include <string>

#include "monitor/views/board.h"

namespace volmon {

// The headline figures of every family in a few lines, for a terminal that redraws them.
std::string PanelText(const Board::Page& page);

// One figure from each family in one line, for a log.
std::string TickerText(const Board::Page& page);

}  // namespace volmon
