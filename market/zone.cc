#include "market/zone.h"

#include <cctz/civil_time.h>
#include <cctz/time_zone.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

using std::chrono::floor;
using std::chrono::seconds;

constexpr cctz::civil_second kEpoch(1970, 1, 1, 0, 0, 0);

cctz::time_zone Load(const std::string& name) {
  cctz::time_zone zone;
  // cctz would take these for a path, or for the host's zone.
  const bool is_special = name.empty() || name.starts_with('/') || name == "localtime" ||
                          name.find_first_of(".:") != std::string::npos;
  if (is_special || !cctz::load_time_zone(name == "utc" ? "UTC" : name, &zone)) {
    throw Error("unknown time zone '{}': use a name such as America/Chicago or UTC",
                Printable(name));
  }
  return zone;
}

}  // namespace

Zone::Zone(const std::string& name)
    : name_(name), zone_(std::make_shared<const cctz::time_zone>(Load(name))) {}

const Zone& Zone::NewYork() {
  static const Zone zone("America/New_York");
  return zone;
}

const Zone& Zone::Utc() {
  static const Zone zone("UTC");
  return zone;
}

Time Zone::At(Date date, Duration time_of_day) const {
  const auto whole = floor<seconds>(time_of_day);
  const cctz::civil_second wall = kEpoch + (date.time_since_epoch() + whole).count();
  return zone_->lookup(wall).pre + (time_of_day - whole);
}

Date Zone::DateOf(Time time) const {
  const seconds offset{zone_->lookup(floor<seconds>(time)).offset};
  return floor<std::chrono::days>(time + offset);
}

std::string Zone::Format(Time time) const {
  return cctz::format("%Y-%m-%d %H:%M:%S %Z", floor<seconds>(time), *zone_);
}

}  // namespace volmon
