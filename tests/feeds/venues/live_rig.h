#pragma once

#include "tests/support/expect.h"
#include "tests/support/streams.h"

namespace volmon {

// A live feed, with what it publishes and what an engine makes of that.
class LiveRig {
 public:
  LiveRig(const std::string& venue, const std::vector<std::string>& settings,
          const std::vector<std::string>& environment)
      : address_(FreeEndpoint()),
        tail_({"tail", "--connect", address_}),
        engine_({"engine", "--connect", address_, "--bind", kAnyPort, "--state", folder_.Path()}),
        readings_({"tail", "--connect", engine_.WordAfter("readings on "), "index", "forecast",
                   "health"}),
        feed_(CommandOf(venue, address_, settings), "", environment) {}

  static std::vector<std::string> CommandOf(const std::string& venue, const std::string& address,
                                            const std::vector<std::string>& settings) {
    std::vector<std::string> command{"feed",  venue,   "--bind",
                                     address, "--set", "venue.first_wait=10ms"};
    for (const std::string& setting : settings) command.insert(command.end(), {"--set", setting});
    return command;
  }

  // The values of one field in the events of one type.
  nlohmann::json Events(const std::string& type, const std::string& field) const {
    nlohmann::json values = nlohmann::json::array();
    for (const nlohmann::json& event : Lines(tail_)) {
      if (event["type"] == type) values.push_back(event[field]);
    }
    return values;
  }

  // Waits until the latest reading under the topic has a number for the metric.
  double Number(const std::string& topic, const std::string& metric) const {
    nlohmann::json number;
    WaitUntil([&] {
      for (const nlohmann::json& reading : Lines(readings_)) {
        if (reading["topic"] == topic) number = reading["values"][metric];
      }
      return number.is_number();
    });
    return number;
  }

  bool Reads(const std::string& text) const {
    return WaitUntil([&] { return Contains(readings_.out(), text); });
  }

  Process& feed() { return feed_; }
  const TempFolder& state() const { return folder_; }

 private:
  static std::vector<nlohmann::json> Lines(const Process& process) {
    const std::string text = process.out();
    std::vector<nlohmann::json> lines;
    for (const std::string& line : Split(text.substr(0, text.rfind('\n') + 1)))
      lines.push_back(nlohmann::json::parse(line));
    return lines;
  }

  TempFolder folder_;
  std::string address_;
  Process tail_;
  Process engine_;
  Process readings_;
  Process feed_;
};

// The one number that `volmon replay --select` prints for one underlying.
inline double Replayed(const std::string& file, const std::string& underlying,
                       const std::string& metric) {
  return std::stod(
      Split(
          Split(Volmon({"replay", file, "--underlying", underlying, "--select", metric}).out).at(1),
          ',')
          .at(2));
}

}  // namespace volmon
