#include "monitor/delivery/sinks.h"

#include <utility>

#include "base/text.h"
#include "monitor/delivery/alert_log.h"
#include "monitor/delivery/http_client.h"
#include "monitor/json_text.h"

namespace volmon {
namespace {

using Done = std::function<void(const Receipt&)>;

// A wrong address or login can be mended, so only a verdict on the body itself is final.
Receipt ReceiptOf(const HttpClient::Answer& answer) {
  if (answer.status / 100 == 2) return {};
  const bool is_final = answer.status == 400 || answer.status == 413 || answer.status == 422;
  return {is_final ? Receipt::Kind::kRefused : Receipt::Kind::kFailed, answer.text};
}

RetryQueue::Send Posting(EventLoop& loop, const Url& url,
                         std::function<std::string(const PendingAlert&)> body_of) {
  return [client = std::make_shared<HttpClient>(loop, url), body_of = std::move(body_of)](
             const PendingAlert& pending, Done done) {
    client->Post(body_of(pending), [done = std::move(done)](const HttpClient::Answer& answer) {
      done(ReceiptOf(answer));
    });
  };
}

}  // namespace

RetryQueue::Send ToLog(const DeliveryOptions& options) {
  return [log = AlertLog(options.log_path, options.log_bytes),
          name = Printable(options.log_path, 1000)](const PendingAlert& pending, const Done& done) {
    const bool is_written =
        (pending.is_from_before && log.EndsWith(pending.json)) || log.Append(pending.json);
    done(is_written ? Receipt{} : Receipt{Receipt::Kind::kFailed, "cannot write " + name});
  };
}

RetryQueue::Send ToWebhook(EventLoop& loop, const Url& url) {
  return Posting(loop, url, [](const PendingAlert& pending) { return pending.json; });
}

RetryQueue::Send ToSlack(EventLoop& loop, const Url& url) {
  return Posting(loop, url, [](const PendingAlert& pending) {
    // Unescaped, a rule named <!channel> would ring for everyone.
    return JsonText({{"text", MarkupEscaped(pending.text)}, {"mrkdwn", false}});
  });
}

RetryQueue::Send ToAlertmanager(EventLoop& loop, Url url, Duration resend) {
  constexpr std::string_view kRoute = "/api/v2/alerts";
  if (url.target.ends_with('/')) url.target.pop_back();
  if (!url.target.ends_with(kRoute)) url.target += kRoute;
  return Posting(loop, url, [resend](const PendingAlert& pending) {
    const Json alert = Json::parse(pending.json);
    // Alertmanager lives by the wall clock, whatever day the feed is playing.
    const Time end =
        alert["state"] == "firing" ? std::chrono::system_clock::now() + 4 * resend : pending.queued;
    return JsonText(Json::array(
        {{{"labels",
           {{"alertname", alert["rule"]},
            {"underlying", alert["underlying"]},
            {"severity", alert["severity"]},
            {"metric", alert["metric"]},
            {"service", "volmon"}}},
          {"annotations",
           {{"summary", alert["message"]}, {"event_time", alert["time"]}, {"id", alert["id"]}}},
          {"startsAt", FormatTime(pending.queued)},
          {"endsAt", FormatTime(end)}}}));
  });
}

}  // namespace volmon
