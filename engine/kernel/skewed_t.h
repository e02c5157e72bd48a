#pragma once

#include <vector>

namespace volmon {

// The skewed t law with mean 0 and variance 1 (Koeter's dissertation, 2.14 to 2.17). The mass right
// of its mode over that left of it is xi^2, and `nu` is over 2.
class SkewedT {
 public:
  struct Node {
    double value = 0;
    double mass = 0;
  };

  SkewedT(double xi, double nu);

  double LogDensity(double x) const;
  double Cdf(double x) const;
  double Quantile(double probability) const;

  // A quadrature from `low` to `high`, densest in the middle.
  std::vector<Node> Nodes(double low, double high, int count) const;

 private:
  double xi_;
  double nu_;
  // The mean and deviation of the law before it is standardised.
  double mean_;
  double deviation_;
  double log_constant_;
};

}  // namespace volmon
