#include "monitor/service/monitor_service.h"

#include <utility>

#include <spdlog/spdlog.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

constexpr Duration kTickPeriod = 500ms;

Time Now() { return std::chrono::system_clock::now(); }

}  // namespace

MonitorService::MonitorService(EventLoop& loop, const MonitorOptions& options,
                               const Dispatcher::Console& console, Alerter::Sink on_alert)
    : keep_alerts_(options.keep_alerts),
      on_alert_(std::move(on_alert)),
      access_(options.http, options.token),
      database_(options.database_path),
      dispatcher_(loop, database_, options.delivery, options.desk.markets, console,
                  [this] { Commit(); }),
      desk_(database_, options.desk,
            [this](const Alert& alert, const Episode& episode) { OnAlert(alert, episode); }),
      routes_(
          desk_, [this] { return State(); },
          [this] {
            Commit();
            Push();
          }),
      http_(loop, options.http,
            [this](const Request& request) {
              std::optional<Response> refusal = access_.Check(request);
              return refusal ? std::move(*refusal) : routes_.Answer(request);
            }),
      ticks_(loop) {
  for (const Endpoint& engine : options.engines) {
    const Symbol name(options.engines.size() == 1 ? "ENGINE"
                                                  : fmt::format("ENGINE{}", engines_.size() + 1));
    engines_.emplace_back(loop, database_, engine, name, options.bus,
                          [this, address = engine.str()](const Reading& reading) {
                            desk_.Observe(reading, address);
                            if (has_new_alert_) Commit();
                          });
  }
  Tick();
  ticks_.Every(kTickPeriod, [this] { Tick(); });
}

MonitorService::~MonitorService() {
  try {
    Commit();
  } catch (const std::exception& error) {
    spdlog::error("{}", error.what());
  }
}

void MonitorService::OnAlert(const Alert& alert, const Episode& episode) {
  dispatcher_.Add(alert, episode, Now());
  has_new_alert_ = true;
  if (on_alert_) on_alert_(alert);
}

void MonitorService::ReloadRules(const std::function<std::vector<Rule>()>& load) {
  try {
    desk_.SetRules(load());
    rules_fault_.clear();
    spdlog::info("reloaded {}", Counted(desk_.rules().size(), "rule"));
  } catch (const Error& error) {
    rules_fault_ = fmt::format("{}; the old rules stay", error.what());
    spdlog::error("{}", rules_fault_);
  }
  Commit();
}

void MonitorService::Tick() {
  for (const EngineLink& engine : engines_) desk_.Observe(engine.Health(Now()), engine.address());
  desk_.book().RemoveRecordedBefore(Now() - keep_alerts_);
  Commit();
  Push();
}

void MonitorService::Commit() {
  const bool was_failing = !database_.fault().empty();
  has_new_alert_ = false;
  dispatcher_.Notify(desk_.book(), Now());
  if (was_failing) dispatcher_.SaveAgain();
  desk_.Save();
  for (EngineLink& engine : engines_) engine.Save();
  const bool is_saved = database_.Commit();
  if (!is_saved && !was_failing) spdlog::error("going on without saving: {}", database_.fault());
  if (is_saved && was_failing) spdlog::info("saving again");
}

void MonitorService::Push() {
  routes_.ForgetViews();
  http_.Push();
}

ServiceState MonitorService::State() const {
  ServiceState state{{{"rules", 0, rules_fault_}, {"database", 0, database_.fault()}}};
  for (const RetryQueue& retry_queue : dispatcher_.retry_queues())
    state.parts.push_back({retry_queue.sink(), retry_queue.queued(), retry_queue.fault()});
  return state;
}

}  // namespace volmon
