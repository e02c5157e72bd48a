#pragma once

#include <fmt/core.h>

#include "feeds/simulator/simulator.h"
#include "tests/support/files.h"

namespace volmon {

// Half a simulated hour with a shock in the third, written as a user's three files.
struct SampleDay {
  SampleDay() {
    std::string quote_rows = "time,underlying,expiry,am_settlement,strike,right,bid,ask\n";
    std::string tick_rows = "time,symbol,price\n";
    std::string history_rows = "date,rv,close\n";
    Simulator simulator({.quote_interval = 1min, .shock_after = 150s, .length = 30min}, {});
    for (Event event; simulator.Next(event);) {
      if (const auto* quote = std::get_if<Quote>(&event.body)) {
        if (quote->expiry - event.time > Days(50) || event.time.time_since_epoch() % 1min != 0s)
          continue;
        quote_rows += fmt::format("{},SIM,{},{:d},{},{},{},{}\n", FormatTime(event.time),
                                  FormatTime(quote->expiry).substr(0, 10),
                                  quote->settlement == Settlement::kAm, quote->strike,
                                  quote->right == Right::kCall ? 'C' : 'P', quote->bid, quote->ask);
      } else if (const auto* tick = std::get_if<Tick>(&event.body)) {
        tick_rows += fmt::format("{},SIM,{}\n", FormatTime(event.time), tick->price);
      } else if (const auto* day = std::get_if<DailyRecord>(&event.body)) {
        history_rows += fmt::format("{},{},{}\n", FormatDate(day->date), day->variance, day->close);
      }
    }
    quotes = folder.Write("quotes.csv", quote_rows);
    ticks = folder.Write("ticks.csv", tick_rows);
    history = folder.Write("history.csv", history_rows);
  }

  TempFolder folder;
  std::string quotes;
  std::string ticks;
  std::string history;
};

}  // namespace volmon
