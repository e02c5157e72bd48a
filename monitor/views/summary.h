#pragma once

#include <string>

#include "market/markets.h"
#include "monitor/alerts/alerter.h"
#include "monitor/views/board.h"

namespace volmon {

// Every underlying's latest readings as text for people, family by family, with their ranges and
// with the reason for each missing value.
std::string SummaryText(const Board& board, const Markets& markets);

// Whether options are rich or cheap, in a sentence. Empty without a premium.
std::string Verdict(const Board::Page& page);

// One line, with the time in the underlying's own zone.
std::string AlertText(const Alert& alert, const Markets& markets);

}  // namespace volmon
