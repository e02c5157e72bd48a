add_library(volmon_options INTERFACE)
target_include_directories(volmon_options INTERFACE ${PROJECT_SOURCE_DIR})
# With fused multiply-add left to the compiler, one formula could round differently in two places.
target_compile_options(volmon_options INTERFACE
  -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers -Werror
  -ffp-contract=off -fno-math-errno)
# GCC 12 raises these two falsely inside std::string and std::optional.
target_compile_options(volmon_options INTERFACE
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)

# The standard headers take longer to parse than most of our files do, so they are parsed once.
file(CONFIGURE OUTPUT precompiled.cc CONTENT "")
add_library(volmon_precompiled OBJECT ${CMAKE_CURRENT_BINARY_DIR}/precompiled.cc)
target_link_libraries(volmon_precompiled PRIVATE volmon_options)
target_precompile_headers(volmon_precompiled PRIVATE
  <algorithm> <chrono> <cmath> <deque> <filesystem> <functional> <map> <memory> <optional> <set>
  <span> <sstream> <string> <unordered_map> <variant> <vector>)

# volmon_unite(TARGET) compiles each folder of TARGET's sources as one unit, which halves the build.
# So the private names of a folder's files must differ. Highway's files compile themselves again,
# and stay apart.
function(volmon_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${VOLMON_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    file(STRINGS ${source} vector_code REGEX "^#define HWY_TARGET_INCLUDE")
    cmake_path(GET source PARENT_PATH folder)
    get_filename_component(folder ${folder} ABSOLUTE)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    string(REPLACE / _ folder ${folder})
    if(NOT vector_code)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endif()
  endforeach()
endfunction()

# volmon_library(NAME FOLDERS ... [PUBLIC ...] [PRIVATE ...] [HEADERS ...]) builds volmon_NAME from
# the sources in FOLDERS, linked to the libraries after PUBLIC and PRIVATE. It may include plain
# structs from those after HEADERS, and does not link them.
function(volmon_library name)
  cmake_parse_arguments(ARG "" "" "FOLDERS;PUBLIC;PRIVATE;HEADERS" ${ARGN})
  list(TRANSFORM ARG_FOLDERS APPEND /*.cc OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(volmon_${name} STATIC ${sources})
  target_link_libraries(volmon_${name} PUBLIC volmon_options ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  target_precompile_headers(volmon_${name} REUSE_FROM volmon_precompiled)
  volmon_unite(volmon_${name})
  volmon_check_includes(volmon_${name} FOLDERS ${ARG_FOLDERS} OFFERS ${ARG_PUBLIC}
    USES ${ARG_PRIVATE} ${ARG_HEADERS})
endfunction()

# volmon_embed(TARGET FILE) lets TARGET's sources include "FILE.inc", the file as a string literal.
function(volmon_embed target file)
  file(READ ${file} text)
  file(CONFIGURE OUTPUT embedded/${file}.inc CONTENT "R\"embedded(@text@)embedded\"" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
