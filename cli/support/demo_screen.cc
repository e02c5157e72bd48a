#include "cli/support/demo_screen.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "base/text.h"
#include "cli/support/console.h"
#include "monitor/views/live_panel.h"
#include "monitor/views/summary.h"

namespace volmon {
namespace {

constexpr std::size_t kAlertsShown = 6;
constexpr int kAnsiRed = 31;
constexpr int kAnsiGreen = 32;

// An alert in short, red while it fires and green once resolved.
std::string ColouredLine(const Alert& alert, const Markets& markets) {
  const std::string time =
      markets.Of(alert.underlying).calendar.zone.Format(alert.time).substr(11, 8);
  return fmt::format("  {}  \x1b[{}m{:<8}\x1b[0m  {:<20} {}\n", time,
                     alert.firing ? kAnsiRed : kAnsiGreen, alert.firing ? "FIRING" : "resolved",
                     Printable(alert.rule),
                     fmt::format("{} {}", alert.underlying.view(), Printable(alert.message)));
}

}  // namespace

DemoScreen::DemoScreen(const Facts& facts, Markets markets)
    : markets_(std::move(markets)),
      source_(facts.is_live ? "Deribit" : "simulated"),
      is_terminal_(OutputIsTerminal()) {
  PrintLine(
      facts.is_live
          ? "volmon demo: Deribit, LIVE. The chains take some seconds to come. Ctrl-C ends it."
          : fmt::format("volmon demo: a SIMULATED market at {:g} times real speed. Ctrl-C ends it.",
                        facts.speed));
  if (!facts.is_live && facts.shock_after > 0s) {
    PrintLine(fmt::format("A shock comes in about {:.0f} seconds.",
                          Seconds(facts.shock_after) / facts.speed));
  }
  PrintLine(fmt::format("Feed {}, engine {}\nMonitor {}  <- open the dashboard in a browser\n",
                        facts.feed, facts.engine, facts.url));
  FlushOutput();
}

void DemoScreen::Add(const Alert& alert) {
  alerts_.push_back(alert);
  if (alerts_.size() > kAlertsShown) alerts_.pop_front();
  if (!is_terminal_) PrintLine(AlertText(alert, markets_));
}

void DemoScreen::Draw(const Board& board) {
  if (board.pages().empty()) return;
  const auto& [underlying, page] = *board.pages().begin();
  const std::string time = markets_.Of(underlying).calendar.zone.Format(page.last);
  if (is_terminal_) {
    std::string text =
        fmt::format("\x1b[1m{} ({})  {}\x1b[0m\n{}\n\n{}\nAlerts\n", underlying.view(), source_,
                    time, Verdict(page), PanelText(page));
    for (const Alert& alert : alerts_) text += ColouredLine(alert, markets_);
    Redraw(alerts_.empty() ? text + "  None yet.\n" : text);
  } else {
    PrintLine(fmt::format("{}  {}{}", time, source_, TickerText(page)));
  }
  FlushOutput();
}

// Goes up over the last panel and writes with wrapping off, so that a line is always one row.
void DemoScreen::Redraw(const std::string& text) {
  const std::string up = lines_drawn_ > 0 ? fmt::format("\x1b[{}F", lines_drawn_) : "";
  Print(up + "\x1b[J\x1b[?7l" + text + "\x1b[?7h");
  lines_drawn_ = std::ranges::count(text, '\n');
}

}  // namespace volmon
