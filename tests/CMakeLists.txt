find_package(GTest REQUIRED)
find_library(QUANTLIB_LIBRARY QuantLib REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS support/*.cc trust/*.cc *_test.cc)
add_executable(volmon_tests ${sources})
volmon_unite(volmon_tests)
# The tests' own code takes longer to optimise than to run, and every unit of it parses these.
target_compile_options(volmon_tests PRIVATE -Og)
target_precompile_headers(volmon_tests PRIVATE
  <algorithm> <chrono> <cmath> <filesystem> <functional> <map> <random> <set> <gtest/gtest.h>)
target_link_libraries(volmon_tests PRIVATE
  volmon_research volmon_engine_service volmon_simulator volmon_venues volmon_client volmon_fuzz_targets
  Eigen3::Eigen hwy::hwy ${QUANTLIB_LIBRARY}
  LibArchive::LibArchive SQLite::SQLite3 volmon_net GTest::gtest_main)
target_compile_definitions(volmon_tests PRIVATE
  VOLMON_PROGRAM="$<TARGET_FILE:volmon>" VOLMON_SOURCE="${PROJECT_SOURCE_DIR}"
  VOLMON_BUILD="${PROJECT_BINARY_DIR}" VOLMON_CMAKE="${CMAKE_COMMAND}"
  VOLMON_TOOLS="${PROJECT_SOURCE_DIR}/build/tools/usr/bin")
add_dependencies(volmon_tests volmon volmon_python)
add_test(NAME Dashboard.InChromium COMMAND ${NODE_PROGRAM} --test ${CMAKE_CURRENT_SOURCE_DIR}/monitor/dashboard.test.mjs)
set_tests_properties(Dashboard.InChromium PROPERTIES
  ENVIRONMENT VOLMON=$<TARGET_FILE:volmon> TIMEOUT 240)
gtest_discover_tests(volmon_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 120)
