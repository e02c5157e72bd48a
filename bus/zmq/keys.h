#pragma once

#include <cstdint>
#include <string>

namespace volmon {

// CURVE keys, each as ZeroMQ's 40 characters of Z85. A key file is one line: its kind, the format's
// version and the key, as in "volmon-public-key 1 KEY".
enum class KeyKind : std::uint8_t { kPublic, kSecret };
inline constexpr int kKeyVersion = 1;

// Writes a new pair to STEM.secret, which only its owner can read, and STEM.public. Throws Error,
// and changes nothing, if either exists or cannot be written.
void WriteKeyPair(const std::string& stem);

// Throws Error if the file holds anything else, or is a secret that others can read.
std::string ReadKey(const std::string& path, KeyKind kind);

std::string PublicKeyOf(const std::string& secret);

}  // namespace volmon
