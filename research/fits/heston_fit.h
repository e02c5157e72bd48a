#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/numerics/parallel.h"
#include "research/fits/heston_sample.h"

namespace volmon {

// What is held at zero: the cases of Heston, Jacobs and Kim (2023), appendix D.
enum class Restriction : std::uint8_t { kNone, kMu, kLambda, kGamma, kXi, kGammaAndXi, kEta };

struct HestonFit {
  // From returns alone only mu() is known, so xi is zero and gamma is mu.
  HestonParameters parameters;
  std::map<std::string_view, double> standard_errors;  // By name, but for those held at zero.
  double log_likelihood = 0;

  // Under a restriction: its likelihood ratio test.
  std::optional<double> unrestricted_log_likelihood;
  std::optional<double> probability;
};

// By name: the six of the dynamics, mu, and then those that only options can show.
std::vector<std::pair<std::string_view, double>> NamedValues(const HestonParameters& p);

// Maximum likelihood on returns and the index and, if the sample has them, jointly on options.
// Throws Error for too little data, or if the search does not converge.
HestonFit FitHeston(const HestonSample& sample, Restriction restriction,
                    const Progress& progress = {});

}  // namespace volmon
