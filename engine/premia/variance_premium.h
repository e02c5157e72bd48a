#pragma once

#include "market/units.h"

namespace volmon {

// Implied less expected variance, in points squared: positive when options are rich. Schreindorfer
// and Sichert (2023), and Heston, Jacobs and Kim (2023), use the other sign.
inline double VariancePremium(Points implied, Points expected) {
  return implied.squared() - expected.squared();
}

}  // namespace volmon
