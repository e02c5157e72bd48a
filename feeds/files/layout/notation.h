#pragma once

#include "feeds/files/layout/layout.h"

namespace volmon {

// Sets the layout's date order and decimal mark from the cells that can be read only one way,
// reading as far into the file as it must. Throws Error, naming the option that settles it, if the
// whole file can be read both ways.
void FindNotation(Layout& layout);

}  // namespace volmon
