#include "monitor/delivery/alert_log.h"
#include "monitor/delivery/dispatcher.h"
#include "monitor/json_text.h"
#include "monitor/web/http_server.h"
#include "tests/support/expect.h"
#include "tests/support/loops.h"
#include "tests/support/markets.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

Time Now() { return std::chrono::system_clock::now(); }

// A dispatcher, and a webhook that answers as it is told.
class Delivery : public testing::Test {
 protected:
  Url Hook(const std::string& rest = "") const { return {hook.url() + rest, "http"}; }

  void Start() {
    dispatcher.reset();
    dispatcher.emplace(loop, database, options, Markets(), nullptr, [] {});
  }

  void Raise(const std::string& rule, bool firing = true, Severity severity = Severity::kWarning) {
    const Alert alert{
        rule, rule, Metric::kIndex30d, severity, Symbol("SPX"), At("2018-01-05 10:00"), firing,
        31,   30,   "It moved."};
    dispatcher->Add(alert, book.Add(alert, Now()), Now());
    dispatcher->Notify(book, Now());
  }

  bool Drain() {
    return RunUntil(loop, [&] {
      return std::ranges::all_of(dispatcher->retry_queues(),
                                 [](const RetryQueue& c) { return c.queued() == 0; });
    });
  }

  std::string Heard() const {
    std::string text;
    for (const Request& request : requests) {
      const Json json = Json::parse(request.body);
      text += json.value("rule", "") + ' ' + json.value("state", "") + "; ";
    }
    return text;
  }

  EventLoop loop;
  std::deque<int> statuses;
  std::vector<Request> requests;
  HttpServer hook{loop, AnyPort(), [this](const Request& request) {
                    requests.push_back(request);
                    Response response{statuses.empty() ? 200 : statuses.front()};
                    if (!statuses.empty()) statuses.pop_front();
                    return response;
                  }};
  Database database{""};
  AlertBook book{database};
  DeliveryOptions options;
  std::optional<Dispatcher> dispatcher;
};

TEST_F(Delivery, RetriesInOrderAndDropsOnlyWhatIsRefusedAsSuch) {
  options.webhook = Hook("hook?key=1");
  statuses = {503, 404, 200, 400};
  Start();
  for (const char* rule : {"a", "b", "c"}) Raise(rule);
  ASSERT_TRUE(Drain());
  EXPECT_EQ(Heard(), "a firing; a firing; a firing; b firing; c firing; ");
  EXPECT_EQ(requests[0].method + ' ' + requests[0].path + ' ' + requests[0].query["key"],
            "POST /hook 1");
}

TEST_F(Delivery, TheQueueOutlivesARestartAndAFaultShowsNoSecret) {
  options.webhook = Url("http://user:secret@" + hook.url().substr(7) + "secret", "http");
  statuses = {500};
  Start();
  Raise("a");
  Raise("a", false);
  ASSERT_TRUE(RunUntil(loop, [&] { return !dispatcher->retry_queues().front().fault().empty(); }));
  EXPECT_FALSE(Contains(dispatcher->retry_queues().front().fault(), "secret"));
  Start();
  ASSERT_TRUE(Drain());
  Start();
  ASSERT_TRUE(Drain());
  EXPECT_EQ(Heard(), "a firing; a firing; a resolved; ");
  EXPECT_EQ(requests[0].Header("authorization"), "Basic dXNlcjpzZWNyZXQ=");
}

TEST_F(Delivery, ASinkThatHangsHoldsUpNoOther) {
  EventLoop never_run;
  const HttpServer hanging(never_run, AnyPort(), [](const Request&) { return Response{}; });
  options.webhook = Url(hanging.url(), "http");
  options.slack = Hook();
  Start();
  Raise("<!channel> & co");
  ASSERT_TRUE(RunUntil(loop, [&] { return !requests.empty(); }));
  EXPECT_EQ(dispatcher->retry_queues().front().fault(), "");
  EXPECT_EQ(Json::parse(requests[0].body)["text"],
            "2018-01-05 10:00:00 EST  WARNING   SPX &lt;!channel&gt; &amp; co: It moved.");
}

TEST_F(Delivery, ASilenceOrALowSeverityHoldsBackNotificationsButNotTheLog) {
  const TempFolder folder;
  options = {
      .log_path = folder.Path("log"), .webhook = Hook(), .least_severity = Severity::kWarning};
  Start();
  Raise("minor", true, Severity::kInfo);
  Raise("a");
  book.Silence("a", Now() + 1h);
  for (const bool firing : {false, true, false, true}) Raise("a", firing);
  ASSERT_TRUE(Drain());
  EXPECT_EQ(Heard(), "a firing; a resolved; ");
  EXPECT_EQ(Split(Slurp(options.log_path)).size(), 6U);

  dispatcher->Notify(book, Now() + 2h);
  ASSERT_TRUE(Drain());
  EXPECT_EQ(Heard(), "a firing; a resolved; a firing; ");
}

TEST_F(Delivery, ALineWrittenJustBeforeACrashIsNotWrittenAgain) {
  const TempFolder folder;
  options.log_path = folder.Path("log");
  Start();
  Raise("a");
  Raise("b");
  folder.Write("log", AlertJson(book.firing().at("a").fired) + "\n{\"torn");
  Start();
  ASSERT_TRUE(Drain());
  const std::vector<std::string> lines = Split(Slurp(options.log_path));
  ASSERT_EQ(lines.size(), 3U);
  EXPECT_EQ(Json::parse(lines[2])["rule"], "b");
}

TEST_F(Delivery, AlertmanagerHoldsAnAlertWhileItIsSentAgainAndDropsItWhenResolved) {
  const TempFolder folder;
  const Process alertmanager(
      {(VOLMON_TOOLS "/prometheus-alertmanager"), "--web.listen-address=127.0.0.1:0",
       "--cluster.listen-address=", "--storage.path=" + folder.Path(),
       "--config.file=" +
           folder.Write("config.yml", "route: {receiver: none}\nreceivers: [{name: none}]\n")});
  const std::string url = "http://" + alertmanager.WordAfter("msg=\"Listening on\" address=");
  options = {.alertmanager = Url(url, "http"), .resend = 1s};
  const auto active = [&] { return Json::parse(BodyOf(HttpGet(url, "/api/v2/alerts"))); };
  Start();
  Raise("<script>");
  ASSERT_TRUE(Drain());
  const Json first = active().at(0);
  EXPECT_EQ(first["labels"]["alertname"], "<script>");
  EXPECT_EQ(first["annotations"]["summary"], "It moved.");

  ASSERT_TRUE(RunUntil(loop, [&] {
    dispatcher->Notify(book, Now());
    return FormatTime(Now()) > first["endsAt"].get<std::string>();
  }));
  EXPECT_EQ(active().at(0)["startsAt"], first["startsAt"]);
  Raise("<script>", false);
  ASSERT_TRUE(Drain());
  EXPECT_EQ(active(), Json::array());
}

TEST(AlertLog, RotatesAndKeepsFiveOldFiles) {
  const TempFolder folder;
  const AlertLog log(folder.Path("log"), 7);
  for (int line = 10; line < 30; ++line) ASSERT_TRUE(log.Append(std::to_string(line)));
  EXPECT_EQ(Slurp(folder.Path("log")), "28\n29\n");
  EXPECT_EQ(Slurp(folder.Path("log.5")), "18\n19\n");
  EXPECT_FALSE(std::filesystem::exists(folder.Path("log.6")));
}

TEST(Url, HasItsPartsAndItsErrorRepeatsNoSecret) {
  const Url url("https://a:b%40c@[::1]:8443?x=1", "http");
  EXPECT_EQ(url.login + ' ' + url.host + ' ' + url.Authority() + ' ' + url.target,
            "a:b@c ::1 [::1]:8443 /?x=1");
  EXPECT_EQ(Url("wss://example.com/ws", "ws").port, "443");
  for (const char* bad : {"example.com/secret", "ftp://example.com/secret",
                          "http://h/secret\r\nX: y", "http://h:99999/secret"}) {
    const std::string error = ErrorOf([&] { Url(bad, "http"); });
    EXPECT_TRUE(Contains(error, "not a URL") && !Contains(error, "secret")) << bad;
  }
}

}  // namespace
}  // namespace volmon
