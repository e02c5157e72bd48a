#pragma once

#include "cli/support/command.h"

namespace volmon {

void AddCheck(Command& root);
void AddDemo(Command& root);
void AddEngine(Command& root);
void AddFeed(Command& root);
void AddFit(Command& root);
void AddFitCurve(Command& fit);
void AddFitForecast(Command& fit);
void AddFitHeston(Command& fit);
void AddFitKernel(Command& fit);
void AddFitSkewT(Command& fit);
void AddInspect(Command& root);
void AddKeygen(Command& root);
void AddMetrics(Command& root);
void AddMonitor(Command& root);
void AddReplay(Command& root);
void AddSettings(Command& root);
void AddStudy(Command& root);
void AddTail(Command& root);

}  // namespace volmon
