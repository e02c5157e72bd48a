#pragma once

#include <string>
#include <vector>

#include "base/url.h"
#include "market/symbol.h"
#include "market/time.h"

namespace volmon {

struct DeribitOptions {
  Url url{"wss://www.deribit.com/ws/api/v2", "ws"};
  std::vector<Symbol> coins{Symbol("BTC"), Symbol("ETH")};
  int history_days = 90;
};

struct DatabentoOptions {
  Url options_url{"tcp://opra-pillar.lsg.databento.com:13000", "tcp"};
  Url futures_url{"tcp://glbx-mdp3.lsg.databento.com:13000", "tcp"};
  std::string options = "SPX.OPT,SPXW.OPT";  // Parent symbols. Either list may be empty.
  std::string futures = "ES.FUT";
  std::string schema = "cbbo-1s";
  Duration warm_up = 5min;
};

struct VenueOptions {
  // Both venues are asked for a heartbeat at least every 10 seconds.
  Duration silence = 25s;
  Duration first_wait = 1s;
  DeribitOptions deribit;
  DatabentoOptions databento;
};

}  // namespace volmon
