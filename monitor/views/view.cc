#include "monitor/views/view.h"

#include <algorithm>
#include <array>

#include "monitor/views/episode_json.h"
#include "monitor/views/json.h"
#include "monitor/views/past.h"

namespace volmon {
namespace {

using enum Metric;

constexpr std::array kHeadlines{kIndex30d, kHarVol, kRvVol, kVrp1m, kErp1m, kQCrash};
constexpr int kAlertsShown = 50;
constexpr int kAlertsReported = 2000;
constexpr std::size_t kLeastForPercentile = 20;

// Ranks the value among the last year's closes or, with too few of those, the last week's minutes.
void AddPercentile(const Desk& desk, const Symbol& underlying, const Value& value, Time now,
                   Json& json) {
  for (const auto& [resolution, span, name] :
       {std::tuple(Resolution::kDay, Days(365), "days"),
        std::tuple(Resolution::kMinute, Days(7), "minutes")}) {
    const std::vector<Sample> past =
        desk.history().Samples(underlying, value.metric, resolution, now - span, now - 1ns);
    if (past.size() < kLeastForPercentile) continue;
    double below = 0;
    for (const Sample& sample : past) {
      if (sample.value < value.number) below += 1;
      if (sample.value == value.number) below += 0.5;
    }
    json["percentile"] = {{"rank", 100 * below / static_cast<double>(past.size())},
                          {"among", past.size()},
                          {"of", name}};
    return;
  }
}

Json FigureOf(const Value& value) {
  const MetricInfo& info = InfoOf(value.metric);
  return {{"number", value.ok() ? Json(value.number) : Json()},
          {"status", NameOf(value.status)},
          {"reason", value.reason},
          {"unit", NameOf(info.unit)}};
}

// Such as swap.6m or forward.6m, but not swap.6m.bid.
bool IsOnSwapCurve(const MetricInfo& info) {
  return info.family == Family::kSwaps && std::ranges::count(info.name, '.') == 1;
}

Json FiguresOf(const Desk& desk, const Symbol& underlying) {
  const Board::Page& page = desk.board().pages().at(underlying);
  Json figures = Json::object();
  for (const Board::Cell& cell : page.cells) {
    const Value& value = cell.value;
    Json& figure = figures[InfoOf(value.metric).name] = FigureOf(value);
    const bool is_headline = std::ranges::find(kHeadlines, value.metric) != kHeadlines.end();
    if (!is_headline && !IsOnSwapCurve(InfoOf(value.metric))) continue;
    const History::Context context = desk.history().ContextOf(underlying, value.metric, page.last);
    if (context.open) figure["open"] = *context.open;
    if (context.previous_close) figure["close"] = *context.previous_close;
    if (context.last && value.status == Status::kStale) figure["last"] = context.last->value;
    if (is_headline && value.ok()) AddPercentile(desk, underlying, value, page.last, figure);
  }
  return figures;
}

Json CurvesOf(const Desk& desk, const Symbol& underlying) {
  Json json{{"underlying", underlying.view()},
            {"time", FormatTime(desk.TimeOf(underlying).value())},
            {"curves", Json::object()},
            {"tables", Json::object()}};
  for (const auto& [family, latest] : desk.latest().at(underlying)) {
    for (const Curve& curve : latest.reading.curves)
      json["curves"][InfoOf(curve.id).name] = {{"x", curve.x}, {"y", curve.y}};
    if (TableOf(family) != nullptr)
      json["tables"][TableOf(family)->name] = TableJson(latest.reading);
  }
  return json;
}

Json EnginesOf(const Desk& desk, const std::string& own_address) {
  Json engines = Json::array();
  for (const auto& [name, readings] : desk.latest()) {
    if (!readings.contains(Family::kHealth)) continue;
    const Desk::Latest& health = readings.at(Family::kHealth);
    Json figures;
    for (const Value& value : health.reading.values)
      figures[InfoOf(value.metric).name] = FigureOf(value);
    engines.push_back({{"name", name.view()},
                       {"address", health.engine},
                       {"serves", health.engine == own_address},
                       {"figures", figures},
                       {"feeds", TableJson(health.reading)}});
  }
  return engines;
}

Json AlertsOf(const Desk& desk, const std::optional<Symbol>& firing_of,
              const std::optional<Symbol>& resolved_of, int limit) {
  std::vector<Episode> episodes;
  for (const auto& [id, episode] : desk.book().firing()) {
    if (episode.fired.underlying == firing_of.value_or(episode.fired.underlying))
      episodes.push_back(episode);
  }
  std::ranges::sort(episodes, std::greater(), &Episode::recorded);
  std::ranges::copy(desk.book().Resolved(resolved_of, limit), std::back_inserter(episodes));
  Json alerts = Json::array();
  for (const Episode& episode : episodes) alerts.push_back(JsonOf(episode, desk.book()));
  return alerts;
}

Json ViewOf(const Desk& desk, const Symbol& underlying) {
  Json view{{"underlying", ""},
            {"time", nullptr},
            {"curves", Json::object()},
            {"tables", Json::object()},
            {"figures", Json::object()}};
  if (!underlying.empty()) {
    view.update(CurvesOf(desk, underlying));
    view["tables"].erase(
        TableOf(Family::kScreen)->name);  // It can be long, and the page has no use for it.
    view["figures"] = FiguresOf(desk, underlying);
  }
  view["zone"] = desk.markets().Of(underlying).calendar.zone.name();
  view["underlyings"] = Json::array();
  for (const auto& [name, page] : desk.board().pages()) view["underlyings"].push_back(name.view());
  view["engines"] = EnginesOf(
      desk, underlying.empty() ? "" : desk.latest().at(underlying).begin()->second.engine);
  view["parts"] = Json::array();
  view["rules"] = desk.rules().size();
  return view;
}

}  // namespace

std::string ViewJson(const Desk& desk, const Symbol& underlying, const ServiceState& state) {
  Json view = ViewOf(desk, underlying);
  view["alerts"] = AlertsOf(desk, std::nullopt, std::nullopt, kAlertsShown);
  for (const auto& [name, queued, fault] : state.parts)
    view["parts"].push_back({{"name", name}, {"queued", queued}, {"fault", fault}});
  return JsonText(view);
}

std::string ReportJson(const Desk& desk) {
  Json report = Json::array();
  for (const auto& [underlying, page] : desk.board().pages()) {
    Json view = ViewOf(desk, underlying);
    view["alerts"] = AlertsOf(desk, underlying, underlying, kAlertsReported);
    Json past;
    for (const char* last : {"1h", "today", "7d", "30d", "365d", "all"})
      past[last] = Json::parse(PastJson(desk, QueryForLast(desk, underlying, last)));
    report.push_back({{"view", view}, {"past", past}});
  }
  return JsonText(report);
}

std::string CurvesJson(const Desk& desk, const Symbol& underlying) {
  return JsonText(CurvesOf(desk, underlying));
}

std::string AlertsJson(const Desk& desk, const std::optional<Symbol>& underlying, int limit) {
  return JsonText(AlertsOf(desk, underlying, underlying, limit));
}

}  // namespace volmon
