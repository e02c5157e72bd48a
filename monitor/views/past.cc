#include "monitor/views/past.h"

#include <algorithm>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "monitor/views/episode_json.h"

namespace volmon {
namespace {

constexpr std::size_t kMostTimes = 4000;
constexpr std::size_t kMostDaysByMinute = 25;
constexpr int kMostAlerts = 1000;

// Minutes, if the span has few days and none of them is older than the minutes that are kept.
Resolution ResolutionFor(const Desk& desk, const PastQuery& query) {
  for (const Metric metric : query.metrics) {
    const std::vector<Sample> days =
        desk.Samples(query.underlying, metric, Resolution::kDay, query.from, query.to);
    if (days.size() > kMostDaysByMinute ||
        (!days.empty() && desk.Samples(query.underlying, metric, Resolution::kMinute,
                                       days.front().time, days.front().time)
                              .empty())) {
      return Resolution::kDay;
    }
  }
  return Resolution::kMinute;
}

}  // namespace

PastQuery QueryForLast(const Desk& desk, const Symbol& underlying, std::string_view last) {
  using enum Metric;
  const Time now = desk.TimeOf(underlying).value();
  PastQuery query{underlying,
                  {kIndex30d, kIndex93d, kIndexSkew, kIndexVenue, kHarVol, kRvVol, kVrp1m, kErp1m,
                   kQCrash, kPCrash, kKernel90, kSwap1m, kSwap12m, kFitInside},
                  kEarliestTime + Days(30),
                  CeilTo(now, 1min)};
  if (const std::optional<Duration> span = ParseDuration(last)) {
    query.from = now - *span;
  } else if (last == "today") {
    query.from = desk.history().DayStart(underlying, now) + 1ns;
  } else if (last != "all") {
    throw Error("'{}' is not today, all, or a span such as 7d", Printable(last));
  }
  return query;
}

std::string PastJson(const Desk& desk, const PastQuery& query) {
  const Resolution resolution = query.resolution ? *query.resolution : ResolutionFor(desk, query);
  struct Row {
    Time time = kEarliestTime;
    std::map<Metric, double> values;
  };
  // The metrics of one day may end at different times, and still share its row.
  std::map<Time, Row> rows;
  std::size_t count = 0;
  for (const Metric metric : query.metrics) {
    for (const Sample& sample :
         desk.Samples(query.underlying, metric, resolution, query.from, query.to)) {
      Row& row = rows[resolution == Resolution::kDay
                          ? desk.history().DayStart(query.underlying, sample.time)
                          : sample.time];
      row.time = std::max(row.time, sample.time);
      row.values[metric] = sample.value;
      ++count;
    }
    if (count > PastQuery::kMostValues)
      throw Error("that is over {} values: ask for fewer metrics or less time",
                  WithCommas(PastQuery::kMostValues));
  }

  Json json{{"underlying", query.underlying.view()},
            {"every", resolution == Resolution::kDay ? "1d" : "1m"},
            {"time", Json::array()},
            {"values", Json::object()},
            {"alerts", Json::array()}};
  for (const Metric metric : query.metrics) json["values"][InfoOf(metric).name] = Json::array();
  const std::size_t stride = query.resolution ? 1 : rows.size() / kMostTimes + 1;
  std::size_t left = rows.size();
  for (const auto& [key, row] : rows) {
    --left;
    if (left % stride != 0) continue;
    json["time"].push_back(FormatTime(row.time));
    for (const Metric metric : query.metrics)
      json["values"][InfoOf(metric).name].push_back(
          row.values.contains(metric) ? Json(row.values.at(metric)) : Json());
  }
  for (const Episode& episode :
       desk.book().FiredWithin(query.underlying, query.from, query.to, kMostAlerts))
    json["alerts"].push_back(JsonOf(episode, desk.book()));
  return JsonText(json);
}

}  // namespace volmon
