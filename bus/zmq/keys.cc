#include "bus/zmq/keys.h"

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>
#include <zmq.h>

#include "base/error.h"
#include "base/stored_version.h"
#include "base/text.h"

namespace volmon {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kKeyLength = 40;
using KeyText = std::array<char, kKeyLength + 1>;

std::string_view LabelOf(KeyKind kind) {
  return kind == KeyKind::kSecret ? "volmon-secret-key" : "volmon-public-key";
}

void WriteNew(const std::string& path, KeyKind kind, const KeyText& key) {
  const std::string line = fmt::format("{} {} {}\n", LabelOf(kind), kKeyVersion, key.data());
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                        kind == KeyKind::kSecret ? 0600 : 0644);
  const bool is_written = file >= 0 && write(file, line.data(), line.size()) == std::ssize(line);
  const std::error_code error(errno, std::generic_category());
  if (file >= 0) close(file);
  if (is_written) return;
  if (file >= 0) unlink(path.c_str());
  throw Error("{}: cannot create it: {}", Printable(path, 1000), error.message());
}

}  // namespace

void WriteKeyPair(const std::string& stem) {
  KeyText open_key{};
  KeyText secret{};
  if (zmq_curve_keypair(open_key.data(), secret.data()) != 0)
    throw Error("this system's ZeroMQ was built without CURVE");
  WriteNew(stem + ".secret", KeyKind::kSecret, secret);
  try {
    WriteNew(stem + ".public", KeyKind::kPublic, open_key);
  } catch (const Error&) {
    fs::remove(stem + ".secret");
    throw;
  }
}

std::string ReadKey(const std::string& path, KeyKind kind) {
  const std::string name = Printable(path, 1000);
  std::ifstream file(path);
  if (!file) throw Error("{}: cannot read this key file", name);
  std::string label;
  int version = 0;
  std::string key;
  file >> std::setw(100) >> label >> version >> std::setw(100) >> key;
  if (label != LabelOf(kind)) {
    throw Error("{}, line 1: it is not a {} file from `volmon keygen`", name,
                kind == KeyKind::kSecret ? ".secret" : ".public");
  }
  if (const auto fault = VersionFault(version, kKeyVersion))
    throw Error("{}, line 1: {}", name, *fault);
  std::array<std::uint8_t, 32> bytes{};
  if (key.size() != kKeyLength || zmq_z85_decode(bytes.data(), key.c_str()) == nullptr)
    throw Error("{}, line 1: the key is damaged", name);
  if (kind == KeyKind::kSecret &&
      (fs::status(path).permissions() & fs::perms::others_read) != fs::perms::none)
    throw Error("{}: anyone can read this secret key: chmod 600 it", name);
  return key;
}

std::string PublicKeyOf(const std::string& secret) {
  KeyText key{};
  if (zmq_curve_public(key.data(), secret.c_str()) != 0)
    throw Error("this system's ZeroMQ was built without CURVE");
  return key.data();
}

}  // namespace volmon
