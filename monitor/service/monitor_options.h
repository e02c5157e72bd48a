#pragma once

#include <string>
#include <vector>

#include "bus/bus_options.h"
#include "bus/endpoint.h"
#include "monitor/delivery/delivery_options.h"
#include "monitor/desk/desk.h"

namespace volmon {

struct MonitorOptions {
  std::vector<Endpoint> engines;
  BusOptions bus;
  Endpoint http{"127.0.0.1:*"};
  std::string token;
  std::string database_path;  // Empty keeps all in memory.
  Desk::Options desk;
  Duration keep_alerts = Days(365);  // By the wall clock.
  DeliveryOptions delivery;
};

}  // namespace volmon
