#include "research/estimates/forecast_report.h"

#include <tuple>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "base/text.h"

namespace volmon {
namespace {

using Object = nlohmann::ordered_json;

std::vector<std::string> TermNames(const HarSpec& spec) {
  std::vector<std::string> names{"Intercept"};
  for (const int lag : spec.lags)
    names.push_back(lag == 1 ? "Today" : fmt::format("Last {} days", lag));
  if (spec.extra == HarExtra::kQuarticity) names.push_back(names[1] + ", by its error");
  if (spec.extra == HarExtra::kImplied) names.emplace_back("Swap rate");
  if (spec.extra == HarExtra::kSemivariance) {
    names.push_back(names[1] + ", falls");
    names[1] += ", rises";
  }
  return names;
}

Object ScoreOf(const ForecastFit& fit) {
  const std::optional<OutOfSample>& score = fit.out_of_sample;
  return {{"lags", fit.spec.lags},
          {"horizon", fit.spec.horizon},
          {"form", NameOf(fit.spec.form)},
          {"extra", NameOf(fit.spec.extra)},
          {"oos_r2", score ? Object(score->r_squared) : Object()},
          {"qlike", score ? Object(score->qlike) : Object()},
          {"oos_rows", score ? score->forecasts : 0}};
}

}  // namespace

std::string ForecastReport::Json() const {
  Object json{{"coefficients", fit.coefficients},
              {"unit", in_percent ? "percent-squared" : "decimal"},
              {"mean_squared_residual", fit.mean_squared_residual},
              {"rows", fit.rows},
              {"from", FormatDate(from)},
              {"to", FormatDate(to)}};
  json.update(ScoreOf(fit));
  json["variants"] = Object::array();
  for (const ForecastFit& variant : variants) json["variants"].push_back(ScoreOf(variant));
  return json.dump();
}

std::string ForecastReport::Text() const {
  std::string text = fmt::format("HAR forecast of the next {}, in {} of {}\n{} to {}, {}\n\n",
                                 Counted(fit.spec.horizon, "trading day"), NameOf(fit.spec.form),
                                 in_percent ? "variance in percent squared" : "decimal variance",
                                 FormatDate(from), FormatDate(to), Counted(fit.rows, "row"));
  const std::vector<std::string> names = TermNames(fit.spec);
  for (std::size_t i = 0; i < names.size(); ++i)
    text += fmt::format("  {:<24}{:>15.8g}\n", names[i], fit.coefficients[i]);
  text += fmt::format("  {:<24}{:>15.9g}\n\n", "Mean squared residual", fit.mean_squared_residual);
  if (variants.empty())
    return text + "Too few days for a test out of sample, which starts after 500 rows.\n";

  text += fmt::format(
      "Out of sample, on {}. A higher R^2 and a lower QLIKE are better.\n\n  "
      "{:<8}{:<14}{:<14}{:>7}{:>8}\n",
      Counted(variants.front().out_of_sample->forecasts, "day"), "form", "extra", "lags", "R^2",
      "QLIKE");
  for (const ForecastFit& variant : variants) {
    const HarSpec& spec = variant.spec;
    text += fmt::format("  {:<8}{:<14}{:<14}{:>7.3f}{:>8.3f}{}\n", NameOf(spec.form),
                        NameOf(spec.extra), fmt::format("{}", fmt::join(spec.lags, ", ")),
                        variant.out_of_sample->r_squared, variant.out_of_sample->qlike,
                        std::tie(spec.lags, spec.form, spec.extra) ==
                                std::tie(fit.spec.lags, fit.spec.form, fit.spec.extra)
                            ? "  as above"
                            : "");
  }
  return text +
         "\nThe settings forecast.form, forecast.extra and forecast.lags choose among them.\n";
}

}  // namespace volmon
