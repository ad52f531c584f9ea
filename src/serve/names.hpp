#pragma once

#include <algorithm>
#include <random>
#include <string>
#include <string_view>

namespace boustro::serve {

inline constexpr std::string_view kHexDigits = "0123456789abcdef";
inline constexpr std::size_t kIdDigits = 32;

/// 128 bits from the system's generator.
inline std::string random_id() {
  std::random_device device{"/dev/urandom"};
  std::string id(kIdDigits, '0');
  for (char& digit : id) digit = kHexDigits[device() % kHexDigits.size()];
  return id;
}

/// The same for the same bytes, in any run. It tells versions apart, and keeps no secret.
inline std::string id_of(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a.
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  std::string id(kIdDigits, '0');
  for (char& digit : id) {
    digit = kHexDigits[hash % kHexDigits.size()];
    hash /= kHexDigits.size();
  }
  return id;
}

inline bool is_id(std::string_view text) {
  return text.size() == kIdDigits && text.find_first_not_of(kHexDigits) == std::string_view::npos;
}

}  // namespace boustro::serve
