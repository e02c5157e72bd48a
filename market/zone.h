#pragma once

#include <memory>
#include <string>

#include "market/time.h"

namespace cctz {
class time_zone;
}

namespace volmon {

// A time zone from the IANA database. The host's own zone is never used.
class Zone {
 public:
  // Throws Error for an unknown name.
  explicit Zone(const std::string& name);

  static const Zone& NewYork();
  static const Zone& Utc();

  const std::string& name() const { return name_; }

  // The instant at which wall clocks show `time_of_day` on `date`; the earlier, if there are two.
  Time At(Date date, Duration time_of_day) const;

  Date DateOf(Time time) const;

  // As "2018-01-05 16:15:00 EST".
  std::string Format(Time time) const;

 private:
  std::string name_;
  std::shared_ptr<const cctz::time_zone> zone_;
};

}  // namespace volmon
