#include "monitor/web/routes.h"

#include <charconv>

#include "base/error.h"
#include "base/text.h"
#include "monitor/json_text.h"
#include "monitor/views/json.h"
#include "monitor/views/past.h"
#include "monitor/views/prometheus.h"
#include "monitor/views/summary.h"
#include "monitor/web/pages.h"

namespace volmon {
namespace {

constexpr std::string_view kAlerts = "/api/v1/alerts/";
constexpr int kMostAlerts = 10'000;

constexpr const char* kPagePolicy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
    "base-uri 'none'; frame-ancestors 'none'";

Response JsonResponse(const std::string& json, int status = 200) {
  return {status, kJson, json + '\n'};
}
Response Refusal(int status, std::string_view why) {
  return JsonResponse(JsonText({{"error", why}}), status);
}
Response OnlyBy(const char* methods) { return {.status = 405, .headers = {{"Allow", methods}}}; }

// A date is in the underlying's zone, and stands for the time of day given.
Time TimeIn(std::string_view text, const Zone& zone, Duration time_of_day) {
  if (const std::optional<Date> date = ParseIsoDate(text)) return zone.At(*date, time_of_day);
  if (const std::optional<Time> time = ParseUtcTime(text)) return *time;
  throw Error("'{}' is not a date, or a time such as 2026-01-05T14:30:00Z", Printable(text));
}

int LimitIn(const Request& request) {
  const std::string_view text = request.Parameter("limit");
  int limit = 100;
  if (!text.empty() && (std::from_chars(text.begin(), text.end(), limit).ptr != text.end() ||
                        limit < 0 || limit > kMostAlerts))
    throw Error("'limit' is a number from 0 to {}", kMostAlerts);
  return limit;
}

}  // namespace

Response Routes::Answer(const Request& request) {
  try {
    if (request.path.starts_with(kAlerts)) {
      if (request.method != "POST") return OnlyBy("POST");
      const std::string rest = request.path.substr(kAlerts.size());
      return Change(request, rest.substr(0, rest.find('/')), rest.substr(rest.find('/') + 1));
    }
    if (request.method != "GET") return OnlyBy("GET, HEAD");
    return Get(request).value_or(Response{.status = 404});
  } catch (const Error& error) {
    return Refusal(400, error.what());
  }
}

std::optional<Response> Routes::Get(const Request& request) {
  const std::string& path = request.path;
  if (path == "/" || path == "/summary") {
    const Board& board = desk_.board();
    const std::string summary =
        board.pages().empty() ? "No readings yet.\n" : SummaryText(board, desk_.markets());
    if (path != "/" || request.Header("accept").starts_with("text/plain"))
      return Response{.body = summary};
    return Response{200, kHtml, LivePage(summary), {{"Content-Security-Policy", kPagePolicy}}};
  }
  if (path == "/app.js")
    return Response{200, "text/javascript; charset=utf-8", std::string{DashboardScript()}};
  if (path == "/app.css")
    return Response{200, "text/css; charset=utf-8", std::string{DashboardStyle()}};
  if (path == "/healthz") return Response{.body = "ok\n"};
  if (path == "/metrics") return Response{200, "text/plain; version=0.0.4", PrometheusText(desk_)};
  if (path == "/api/v1/latest") return JsonResponse(LatestJson(desk_.board()));
  if (path == "/api/v1/history") return Past(request);
  if (path == "/api/v1/curves") return JsonResponse(CurvesJson(desk_, UnderlyingIn(request)));
  if (path == "/api/v1/alerts") {
    const bool is_of_one = !request.Parameter("underlying").empty();
    return JsonResponse(AlertsJson(
        desk_, is_of_one ? std::optional(UnderlyingIn(request)) : std::nullopt, LimitIn(request)));
  }
  if (path == "/dashboard/stream") return Stream(request);
  return std::nullopt;
}

Symbol Routes::UnderlyingIn(const Request& request) const {
  const std::string_view name = request.Parameter("underlying");
  if (name.empty() && desk_.board().pages().size() == 1)
    return desk_.board().pages().begin()->first;
  if (name.empty()) throw Error("name an underlying, as in ?underlying=SPX");
  const Symbol underlying(name);
  if (!desk_.TimeOf(underlying)) throw Error("there are no readings of {}", underlying.view());
  return underlying;
}

Response Routes::Past(const Request& request) const {
  const bool has_bounds = request.query.contains("from") || request.query.contains("to");
  std::string last = has_bounds ? "all" : "today";
  if (request.query.contains("last")) last = request.Parameter("last");
  PastQuery query = QueryForLast(desk_, UnderlyingIn(request), last);
  const Zone& zone = desk_.markets().Of(query.underlying).calendar.zone;
  if (request.query.contains("from")) query.from = TimeIn(request.Parameter("from"), zone, 1ns);
  if (request.query.contains("to")) query.to = TimeIn(request.Parameter("to"), zone, 24h);
  if (request.query.contains("metrics")) query.metrics.clear();
  for (std::string_view names = request.Parameter("metrics"); !names.empty();) {
    const std::string_view name = names.substr(0, names.find(','));
    query.metrics.insert(MetricNamed(name));
    names.remove_prefix(std::min(name.size() + 1, names.size()));
  }
  if (const std::string_view every = request.Parameter("every"); !every.empty()) {
    if (every != "1m" && every != "1d") throw Error("'every' is 1m or 1d");
    query.resolution = every == "1m" ? Resolution::kMinute : Resolution::kDay;
  }
  return JsonResponse(PastJson(desk_, query));
}

// An underlying that has no readings yet gives way to the first that has.
Response Routes::Stream(const Request& request) {
  const Symbol wanted = Symbol::Parse(request.Parameter("underlying")).value_or(Symbol());
  return {.content_type = "text/event-stream",
          .headers = {{"X-Accel-Buffering", "no"}},
          .next_event = [this, wanted] {
            const auto& pages = desk_.board().pages();
            const Symbol first = pages.empty() ? Symbol() : pages.begin()->first;
            const Symbol shown = pages.contains(wanted) ? wanted : first;
            std::string& view = views_[shown];
            if (view.empty()) view = ViewJson(desk_, shown, state_());
            return view;
          }};
}

Response Routes::Change(const Request& request, const std::string& id, std::string_view action) {
  bool is_known = false;
  if (action == "acknowledge") {
    is_known = desk_.book().Acknowledge(id);
  } else if (action == "silence") {
    const std::optional<Duration> span = ParseDuration(request.Parameter("for"));
    if (!span) throw Error("say for how long, as in ?for=1h; for=0s lifts a silence");
    is_known = desk_.book().Silence(id, std::chrono::system_clock::now() + *span);
  } else {
    return {.status = 404};
  }
  if (!is_known) return Refusal(404, "there is no such alert");
  on_change_();
  return JsonResponse("{}");
}

}  // namespace volmon
