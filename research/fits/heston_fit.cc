#include "research/fits/heston_fit.h"

#include <cmath>

#include "base/error.h"
#include "engine/numerics/likelihood.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestDays = 500;
constexpr std::size_t kFewestOptions = 300;

// A standard error no larger than this is rounding, on a parameter that the restriction holds.
constexpr double kErrorOfHeld = 1e-9;

std::vector<double> Report(const HestonParameters& p) {
  std::vector<double> values;
  for (const auto& [name, value] : NamedValues(p)) values.push_back(value);
  return values;
}

bool FreesGamma(Restriction r) {
  return r != Restriction::kMu && r != Restriction::kGamma && r != Restriction::kGammaAndXi;
}

bool FreesXi(Restriction r) {
  return r == Restriction::kNone || r == Restriction::kMu || r == Restriction::kGamma;
}

// The search is over the risk-neutral dynamics, which options pin down, and then the free
// preferences, which only returns show. Over kappa and theta it would follow a narrow, curved
// ridge.
HestonParameters ParametersAt(const std::vector<double>& x, Restriction restriction) {
  const double reversion = x[0];
  HestonParameters p{.gamma = FreesGamma(restriction) ? x[6] : 0,
                     .xi = FreesXi(restriction) ? x.back() : 0,
                     .sigma = x[2],
                     .rho = x[3],
                     .eta0 = x[4],
                     .eta1 = x[5]};
  if (restriction == Restriction::kMu) p.gamma = p.xi * p.sigma * p.rho;
  if (restriction == Restriction::kLambda) p.xi = p.gamma * p.rho / p.sigma;
  if (restriction == Restriction::kEta) {
    const double drag = reversion - p.rho * p.sigma * p.gamma;
    const double square = p.sigma * p.sigma;
    p.xi = (std::sqrt(drag * drag - square * p.gamma * (p.gamma - 1)) - drag) / square;
  }
  p.kappa = reversion - p.lambda();
  p.theta = std::exp(x[1]) / p.kappa;
  return p;
}

HestonFit Maximise(const HestonSample& sample, const HestonParameters& start,
                   Restriction restriction, const Progress& progress) {
  const HestonDynamics q = start.RiskNeutral();
  LikelihoodProblem problem{
      .terms =
          [&](const std::vector<double>& x) { return sample.Terms(ParametersAt(x, restriction)); },
      .report = [&](const std::vector<double>& x) { return Report(ParametersAt(x, restriction)); },
      .start = {q.reversion, std::log(q.pull), start.sigma, start.rho, start.eta0, start.eta1},
      .scales = {1, 0.3, 0.1, 0.1, 0.001, 0.1}};
  // No premium is within bounds under every restriction.
  if (FreesGamma(restriction)) problem.start.push_back(0);
  if (FreesXi(restriction)) problem.start.push_back(0);
  problem.scales.resize(problem.start.size(), 1);

  const std::optional<LikelihoodFit> maximum = MaximiseLikelihood(problem, progress);
  if (!maximum)
    throw Error("the search for Heston's parameters did not converge: try a longer sample");
  HestonFit fit{.parameters = ParametersAt(maximum->parameters, restriction),
                .log_likelihood = maximum->log_likelihood};
  const auto named = NamedValues(fit.parameters);
  for (std::size_t i = 0; i < named.size(); ++i) {
    if (const double error = maximum->standard_errors[i]; error > kErrorOfHeld)
      fit.standard_errors[named[i].first] = error;
  }
  return fit;
}

HestonFit Checked(HestonFit fit) {
  if (fit.parameters.kappa <= 0)
    throw Error("variance does not revert to a mean in this sample: try a longer one");
  return fit;
}

}  // namespace

std::vector<std::pair<std::string_view, double>> NamedValues(const HestonParameters& p) {
  const HestonDynamics q = p.RiskNeutral();
  return {{"kappa", p.kappa},
          {"theta", p.theta},
          {"sigma", p.sigma},
          {"rho", p.rho},
          {"eta0", p.eta0},
          {"eta1", p.eta1},
          {"mu", p.mu()},
          {"gamma", p.gamma},
          {"xi", p.xi},
          {"lambda", p.lambda()},
          {"kappa_star", q.reversion},
          {"theta_star", q.pull / q.reversion}};
}

HestonFit FitHeston(const HestonSample& sample, Restriction restriction, const Progress& progress) {
  if (sample.days() < kFewestDays) {
    throw Error(
        "too little data: {} days have a close and an index, as has the day after, but it needs {}",
        sample.days(), kFewestDays);
  }
  if (sample.options() == 0) {
    if (restriction != Restriction::kNone)
      throw Error("a restriction on the kernel can be tested only with option files");
    return Checked(Maximise(sample, sample.Guess(), Restriction::kXi, progress));
  }
  if (sample.options() < kFewestOptions) {
    throw Error("too little data: {} options from Wednesdays pass the filters, but it needs {}",
                sample.options(), kFewestOptions);
  }
  const auto part = [&](double from, double to) -> Progress {
    return [&progress, from, to](double share) {
      if (progress) progress(std::lerp(from, to, share));
    };
  };

  // While the dynamics are far off, free preferences would run wild to make up for them.
  const HestonFit neutral =
      Maximise(sample, sample.Guess(), Restriction::kGammaAndXi, part(0, 0.7));
  const HestonFit free = Maximise(sample, neutral.parameters, Restriction::kNone, part(0.7, 0.9));
  if (restriction == Restriction::kNone) return Checked(free);
  HestonFit fit = Checked(Maximise(sample, neutral.parameters, restriction, part(0.9, 1)));
  fit.unrestricted_log_likelihood = free.log_likelihood;
  fit.probability = RatioTestProbability(2 * (free.log_likelihood - fit.log_likelihood),
                                         restriction == Restriction::kGammaAndXi ? 2 : 1);
  return fit;
}

}  // namespace volmon
