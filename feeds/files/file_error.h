#pragma once

#include <string_view>
#include <system_error>

#include "base/error.h"

namespace volmon {

// An error whose message starts with the file, or the file and line, that it is about.
class FileError : public Error {
 public:
  FileError(std::string_view place, std::string_view cause) : Error("{}: {}", place, cause) {}
};

// Runs `work`, and puts the file's name before any error that has none yet.
template <typename Work>
auto InFile(std::string_view name, Work work) {
  try {
    return work();
  } catch (const FileError&) {
    throw;
  } catch (const UsageError&) {
    throw;
  } catch (const Error& error) {
    throw FileError(name, error.what());
  } catch (const std::system_error& error) {
    throw FileError(name, error.code().message());
  }
}

}  // namespace volmon
