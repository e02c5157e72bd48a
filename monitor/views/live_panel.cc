#include "monitor/views/live_panel.h"

#include <initializer_list>

#include <fmt/core.h>

namespace volmon {
namespace {

using enum Metric;

std::string Shown(const Board::Page& page, Metric metric) {
  const Value& value = page[metric].value;
  return value.ok() ? FormatNumber(value.number, InfoOf(metric).unit) : "-";
}

std::string PanelLine(const Board::Page& page, std::string_view title,
                      std::initializer_list<Metric> metrics) {
  std::string line = fmt::format("  {:<14}", title);
  for (const Metric metric : metrics)
    line += fmt::format("  {:<11}{:>8}", InfoOf(metric).name, Shown(page, metric));
  return line + '\n';
}

}  // namespace

std::string PanelText(const Board::Page& page) {
  return PanelLine(page, "Realized", {kRvVol, kRvSession, kRvDay}) +
         PanelLine(page, "Forecast", {kHarVol}) +
         PanelLine(page, "Index", {kIndex30d, kIndex93d, kIndexSkew}) +
         PanelLine(page, "Variance swap", {kSwap1m, kSwap6m, kSwap12m}) +
         PanelLine(page, "Premia", {kVrp1m, kErp1m}) +
         PanelLine(page, "Kernel", {kKernel90, kKernel100, kKernel110}) +
         PanelLine(page, "  Heston", {kHeston90, kHeston100, kHestonErp}) +
         PanelLine(page, "  risk-neutral", {kQVol, kQSkew, kQCrash}) +
         PanelLine(page, "  physical", {kPVol, kPSkew, kPCrash});
}

std::string TickerText(const Board::Page& page) {
  std::string line;
  for (const Metric metric : {kRvSession, kHarVol, kIndex30d, kVrp1m, kKernel90, kErp1m}) {
    line += fmt::format("  {} {}", InfoOf(metric).name, Shown(page, metric));
  }
  return line;
}

}  // namespace volmon
