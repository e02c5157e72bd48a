#include "monitor/report/report.h"

#include <utility>

#include "base/error.h"
#include "monitor/views/summary.h"
#include "monitor/views/view.h"
#include "monitor/web/pages.h"

namespace volmon {
namespace {

constexpr const char* kAlerts = "alerts.csv";
constexpr const char* kCurves = "curves.csv";
constexpr Duration kEveryDay = Days(36'500);

std::string FileOf(Family family) { return fmt::format("{}.csv", InfoOf(family).name); }
std::string FileOf(const TableInfo& table) {
  return fmt::format("{}_{}.csv", InfoOf(table.family).name, table.name);
}

}  // namespace

Report::Report(std::filesystem::path folder, const Markets& markets, std::vector<Rule> rules,
               RowTime row_time, Alerter::Sink on_alert)
    : files_(std::move(folder)),
      row_time_(std::move(row_time)),
      on_alert_(std::move(on_alert)),
      desk_(database_, {markets, std::move(rules), {.days = kEveryDay}},
            [this](const Alert& alert, const Episode& /*episode*/) { WriteAlert(alert); }) {
  for (const FamilyInfo& family : MarketFamilies()) {
    std::string header = "time,underlying";
    for (const MetricInfo& info : MetricsOf(family.family)) header += TextCell(info.name);
    files_.Start(FileOf(family.family), header + '\n');
    const TableInfo* table = TableOf(family.family);
    if (table == nullptr) continue;
    header = "time,underlying,name";
    for (const ColumnInfo& column : table->columns) header += TextCell(column.name);
    files_.Start(FileOf(*table), header + ",note\n");
  }
  files_.Start(kAlerts, "time,underlying,rule,state,severity,metric,value,level,message,id\n");
  files_.Start(kCurves, "time,underlying,curve,x,y\n");
}

void Report::Observe(const Reading& reading) {
  desk_.Observe(reading);
  const std::optional<Time> time = row_time_(reading.underlying, reading.time);
  if (!time) return;
  const auto [place, is_new] = rows_.try_emplace({reading.underlying, reading.family});
  if (!is_new && place->second.time != *time) WriteRow(place->second);
  place->second.time = *time;
  place->second.reading = reading;
}

void Report::WriteRow(const Row& row) {
  const Reading& reading = row.reading;
  const std::string start = FormatTime(row.time) + TextCell(reading.underlying.view());
  std::string line = start;
  for (const Value& value : reading.values)
    line += NumberCell(value.ok() ? std::optional(value.number) : std::nullopt);
  files_.Append(FileOf(reading.family), line + '\n');
  for (const Item& item : reading.items) {
    line = start + TextCell(item.name);
    for (const std::optional<double>& number : item.numbers) line += NumberCell(number);
    files_.Append(FileOf(*TableOf(reading.family)), line + TextCell(item.note) + '\n');
  }
}

void Report::WriteAlert(const Alert& alert) {
  files_.Append(kAlerts, FormatTime(alert.time) + TextCell(alert.underlying.view()) +
                             TextCell(alert.rule) + TextCell(alert.firing ? "firing" : "resolved") +
                             TextCell(NameOf(alert.severity)) +
                             TextCell(InfoOf(alert.metric).name) + NumberCell(alert.value) +
                             NumberCell(alert.level) + TextCell(alert.message) +
                             TextCell(alert.id) + '\n');
  on_alert_(alert);
}

void Report::WriteCurves() {
  for (const auto& [key, row] : rows_) {
    for (const Curve& curve : row.reading.curves) {
      const std::string start =
          FormatTime(row.time) + TextCell(key.first.view()) + TextCell(InfoOf(curve.id).name);
      for (std::size_t i = 0; i < curve.x.size(); ++i)
        files_.Append(kCurves, start + NumberCell(curve.x[i]) + NumberCell(curve.y[i]) + '\n');
    }
  }
}

std::filesystem::path Report::Finish() {
  for (const auto& [key, row] : rows_) WriteRow(row);
  WriteCurves();
  if (!database_.Commit()) throw Error("cannot keep the report's history{}", database_.fault());
  return files_.Finish(
      ReportPage("report", ReportJson(desk_), SummaryText(desk_.board(), desk_.markets())));
}

}  // namespace volmon
