#pragma once

#include <array>
#include <cstddef>
#include <optional>

namespace volmon {

// Ordinary least squares on an expanding window: constant time a row, and no allocation.
class RunningRegression {
 public:
  static constexpr std::size_t kMaxTerms = 10;
  using Terms = std::array<double, kMaxTerms>;

  explicit RunningRegression(std::size_t terms) : terms_(terms) {}

  void Add(const Terms& x, double y);

  // Nothing while the terms are collinear.
  std::optional<Terms> Coefficients() const;

  std::size_t rows() const { return rows_; }

  // The coefficients must be the least-squares ones.
  double MeanSquaredResidual(const Terms& coefficients) const;

 private:
  std::size_t terms_;
  std::size_t rows_ = 0;
  double yy_ = 0;
  std::array<Terms, kMaxTerms> xx_{};
  Terms xy_{};
};

double Dot(const RunningRegression::Terms& a, const RunningRegression::Terms& b);

}  // namespace volmon
