#pragma once

#include <algorithm>
#include <set>

#include "engine/kernel/heston_kernel.h"
#include "engine/kernel/kernel_parameters.h"
#include "engine/kernel/return_model.h"
#include "engine/premia/curve_parameters.h"
#include "engine/surface/surface_method.h"
#include "proto/readings/catalogue.h"

namespace volmon {

// All the options that the model lane may read.
struct ModelOptions {
  KernelParameters kernel;
  ReturnModels return_models;
  HestonParameters heston;
  TwoFactorParameters two_factor;
  DiscountParameters discount;
  SurfaceMethod surface = SurfaceMethod::kAuto;
  // If not empty, only these families are computed, in either lane, and only when Engine::Report
  // asks.
  std::set<Family> on_demand;

  bool Wants(Family family) const { return on_demand.empty() || on_demand.contains(family); }
  bool WantsModelLane() const {
    const auto is_of_model_lane = [](Family family) { return InfoOf(family).lane == Lane::kModel; };
    return on_demand.empty() || std::ranges::any_of(on_demand, is_of_model_lane);
  }
};

}  // namespace volmon
