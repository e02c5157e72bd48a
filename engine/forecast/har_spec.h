#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace volmon {

// What the regression is in: variances, their roots, or their logarithms.
enum class HarForm : std::uint8_t { kLevels, kRoots, kLogs };

// A term that the regression has beside its lags.
enum class HarExtra : std::uint8_t {
  kNone,
  // HARQ (Bollerslev, Patton and Quaedvlieg 2016): the shortest lag counts for less when it is
  // measured badly.
  kQuarticity,
  // Patton and Sheppard (2015): the shortest lag is split into falls and rises.
  kSemivariance,
  // The one-month swap rate. With one lag of 21 days in levels, this is the projection of
  // Schreindorfer (2014, appendix A).
  kImplied,
};

// The defaults are those of Schreindorfer and Sichert (2023, appendix B).
struct HarSpec {
  static constexpr std::size_t kMaxLags = 8;
  static constexpr int kMonth = 21;  // The horizon of a one-month forecast, in trading days.

  std::vector<int> lags{1, 5, 21};  // Rising, in trading days. Each is a mean that includes today.
  int horizon = kMonth;
  HarForm form = HarForm::kRoots;
  HarExtra extra = HarExtra::kNone;

  // Coefficients to use until the history has 500 rows of its own. Without any, the default model
  // borrows the S&P 500's and the others wait.
  std::vector<double> borrowed;

  std::size_t terms() const { return 1 + lags.size() + (extra == HarExtra::kNone ? 0 : 1); }

  bool operator==(const HarSpec&) const = default;
};

constexpr std::string_view NameOf(HarForm form) {
  if (form == HarForm::kLevels) return "levels";
  return form == HarForm::kRoots ? "roots" : "logs";
}

constexpr std::string_view NameOf(HarExtra extra) {
  constexpr std::array kNames{"none", "quarticity", "semivariance", "implied"};
  return kNames.at(static_cast<std::size_t>(extra));
}

}  // namespace volmon
