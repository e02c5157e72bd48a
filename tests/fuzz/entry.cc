#include <cstddef>
#include <cstdint>

#include "tests/fuzz/targets/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  volmon::VOLMON_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
