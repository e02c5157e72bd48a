#include "engine/numerics/quadratic_program.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

// Eigen fixes its instruction set when it is compiled, so the work here is on plain columns.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/numerics/quadratic_program.cc"
#include <hwy/foreach_target.h>

#include "engine/numerics/simd.h"

HWY_BEFORE_NAMESPACE();
namespace volmon::HWY_NAMESPACE {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
// A normal depends on those held if under this share of its squared length is free of them.
constexpr double kLeastFreeShare = 1e-22;
// Bounds the search, in rounds for each variable and constraint, should rounding make it cycle.
constexpr std::size_t kRoundsPerUnknown = 10;

// A matrix whose columns are padded with zeros to whole vectors.
class Columns {
 public:
  Columns(std::size_t rows, std::size_t count)
      : height_((rows + kLanes - 1) / kLanes * kLanes), cells_(height_ * count) {}

  double* operator[](std::size_t column) { return cells_.data() + column * height_; }
  const double* operator[](std::size_t column) const { return cells_.data() + column * height_; }

  double Dot(std::size_t column, const double* other) const {
    Vector sum = All(0);
    for (std::size_t i = 0; i < height_; i += kLanes)
      sum = hn::MulAdd(Load((*this)[column] + i), Load(other + i), sum);
    return Sum(sum);
  }

  // Adds to `to` the columns from `first` to before `last`, each times its factor.
  void AddTo(double* to, std::size_t first, std::size_t last, const double* factors) const {
    for (std::size_t i = 0; i < height_; i += kLanes) {
      Vector sum = Load(to + i);
      for (std::size_t j = first; j < last; ++j)
        sum = hn::MulAdd(Load((*this)[j] + i), All(factors[j]), sum);
      Store(sum, to + i);
    }
  }

  // A column becomes `keep` times itself plus `factor` times another.
  void Mix(std::size_t column, double keep, double factor, const double* other) {
    double* to = (*this)[column];
    for (std::size_t i = 0; i < height_; i += kLanes)
      Store(hn::MulAdd(Load(other + i), All(factor), Load(to + i) * All(keep)), to + i);
  }

 private:
  std::size_t height_;
  std::vector<double> cells_;
};

// The optimum under the constraints taken in so far. With H = LL' and N their normals, it keeps
// J = inverse(L)' Q and R from the QR factors of inverse(L) N.
class ActiveSet {
 public:
  explicit ActiveSet(const QuadraticProgram& program)
      : program_(program),
        size_(program.gradient.size()),
        normals_(size_, program.bounds.size()),
        j_(size_, size_),
        r_(size_, size_),
        vectors_(size_, 2),
        d_(size_),
        dual_(size_),
        multipliers_(size_) {
    for (Eigen::Index i = 0; i < program.bounds.size(); ++i)
      std::copy_n(program.normals.col(i).data(), size_, normals_[i]);
  }

  const double* x() const { return vectors_[kX]; }
  bool Holds(std::size_t constraint) const { return std::ranges::count(members_, constraint) > 0; }
  double Slack(std::size_t constraint) const {
    return normals_.Dot(constraint, x()) - program_.bounds.data()[constraint];
  }

  // Finds the optimum under no constraint. False unless H is positive definite.
  bool Start() {
    // The steps of Cholesky's method that turn H into L turn the identity into inverse(L)'.
    Columns& l = r_;
    for (std::size_t j = 0; j < size_; ++j) {
      std::copy_n(program_.hessian.data() + j * size_ + j, size_ - j, l[j] + j);
      j_[j][j] = 1;
      for (std::size_t i = 0; i < j; ++i) d_[i] = -l[i][j];
      l.AddTo(l[j], 0, j, d_.data());
      j_.AddTo(j_[j], 0, j, d_.data());
      if (!(l[j][j] > 0)) return false;
      const double inverse = 1 / std::sqrt(l[j][j]);
      std::fill_n(l[j], j, 0);
      l.Mix(j, inverse, 0, l[j]);
      j_.Mix(j, inverse, 0, j_[j]);
    }
    std::copy_n(program_.gradient.data(), size_, vectors_[kDirection]);
    for (std::size_t j = 0; j < size_; ++j) d_[j] = j_.Dot(j, vectors_[kDirection]);
    j_.AddTo(vectors_[kX], 0, size_, d_.data());
    return true;
  }

  // Moves x until `constraint` holds with equality, releasing the inequalities in the way.
  bool Enforce(std::size_t constraint) {
    for (double multiplier = 0;;) {
      const std::size_t held = members_.size();
      const double reach = Aim(constraint);
      double step = reach > 0 ? -Slack(constraint) / reach : kInfinity;
      std::size_t blocker = held;
      for (std::size_t i = program_.equalities; i < held; ++i) {
        if (dual_[i] > 0 && multipliers_[i] / dual_[i] < step) {
          step = multipliers_[i] / dual_[i];
          blocker = i;
        }
      }
      if (!std::isfinite(step)) return false;

      if (reach > 0) vectors_.Mix(kX, 1, step, vectors_[kDirection]);
      for (std::size_t i = 0; i < held; ++i) multipliers_[i] -= step * dual_[i];
      multiplier += step;
      if (blocker == held) {
        Admit(constraint, reach, multiplier);
        return true;
      }
      Release(blocker);
    }
  }

 private:
  static constexpr std::size_t kX = 0;
  static constexpr std::size_t kDirection = 1;

  // Finds how x and the multipliers move toward a constraint. Returns how fast that nears it, or
  // zero if x cannot move.
  double Aim(std::size_t constraint) {
    const std::size_t held = members_.size();
    double fixed = 0;
    double reach = 0;
    for (std::size_t j = 0; j < size_; ++j) {
      dual_[j] = d_[j] = j_.Dot(j, normals_[constraint]);
      if (j < held) {
        fixed += d_[j] * d_[j];
      } else {
        reach += d_[j] * d_[j];
      }
    }
    for (std::size_t j = held; j-- > 0;) {
      dual_[j] /= r_[j][j];
      for (std::size_t i = 0; i < j; ++i) dual_[i] -= dual_[j] * r_[j][i];
    }
    std::fill_n(vectors_[kDirection], size_, 0);
    j_.AddTo(vectors_[kDirection], held, size_, d_.data());
    return reach > kLeastFreeShare * (fixed + reach) ? reach : 0;
  }

  // Householder's reflection turns the free part of d into its first element.
  void Admit(std::size_t constraint, double reach, double multiplier) {
    const std::size_t held = members_.size();
    const double pivot = -std::copysign(std::sqrt(reach), d_[held]);
    std::copy_n(d_.begin(), held, r_[held]);
    r_[held][held] = pivot;
    d_[held] -= pivot;
    vectors_.Mix(kDirection, 1, -pivot, j_[held]);
    const double scale = 1 / (pivot * d_[held]);
    for (std::size_t j = held; j < size_; ++j) j_.Mix(j, 1, scale * d_[j], vectors_[kDirection]);
    multipliers_[held] = multiplier;
    members_.push_back(constraint);
  }

  // Givens's rotations make R triangular again without the column.
  void Release(std::size_t position) {
    members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(position));
    const std::size_t held = members_.size();
    for (std::size_t j = position; j < held; ++j) {
      std::copy_n(r_[j + 1], j + 2, r_[j]);
      multipliers_[j] = multipliers_[j + 1];
    }
    for (std::size_t i = position; i < held; ++i) {
      const double length = std::hypot(r_[i][i], r_[i][i + 1]);
      const double cosine = r_[i][i] / length;
      const double sine = r_[i][i + 1] / length;
      for (std::size_t j = i; j < held; ++j) {
        const double upper = r_[j][i];
        r_[j][i] = cosine * upper + sine * r_[j][i + 1];
        r_[j][i + 1] = cosine * r_[j][i + 1] - sine * upper;
      }
      vectors_.Mix(kDirection, 0, 1, j_[i]);
      j_.Mix(i, cosine, sine, j_[i + 1]);
      j_.Mix(i + 1, cosine, -sine, vectors_[kDirection]);
    }
  }

  const QuadraticProgram& program_;
  std::size_t size_;
  Columns normals_;
  Columns j_;
  Columns r_;  // Only its upper triangle counts.
  Columns vectors_;
  std::vector<double> d_;  // J' times the normal that is being enforced.
  std::vector<double> dual_;
  std::vector<double> multipliers_;
  std::vector<std::size_t> members_;
};

bool SolveInto(const QuadraticProgram& program, double* x) {
  const auto count = static_cast<std::size_t>(program.bounds.size());
  ActiveSet active(program);
  if (!active.Start()) return false;
  for (Eigen::Index i = 0; i < program.equalities; ++i) {
    if (!active.Enforce(i)) return false;
  }
  for (std::size_t round = 0; round < kRoundsPerUnknown * (program.gradient.size() + count);
       ++round) {
    std::size_t worst = count;
    double least = -program.tolerance;
    for (std::size_t i = 0; i < count; ++i) {
      if (const double slack = active.Slack(i); slack < least && !active.Holds(i)) {
        least = slack;
        worst = i;
      }
    }
    if (worst == count) {
      std::copy_n(active.x(), program.gradient.size(), x);
      return true;
    }
    if (!active.Enforce(worst)) return false;
  }
  return false;
}

}  // namespace
}  // namespace volmon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace volmon {

HWY_EXPORT(SolveInto);

std::optional<Eigen::VectorXd> Solve(const QuadraticProgram& program) {
  Eigen::VectorXd x(program.gradient.size());
  const bool is_solved = HWY_DYNAMIC_DISPATCH(SolveInto)(program, x.data()) && x.allFinite();
  return is_solved ? std::optional(x) : std::nullopt;
}

}  // namespace volmon
#endif
