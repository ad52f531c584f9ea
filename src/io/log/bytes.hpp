#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <concepts>
#include <cstring>
#include <istream>
#include <string>
#include <string_view>
#include <utility>

#include "io/read/text_input.hpp"

namespace boustro::detail {

/// A window that moves over a binary file of any size.
class ByteWindow {
 public:
  explicit ByteWindow(std::istream& stream) : stream_(stream) {}

  /// The next bytes, or fewer at the end of the file. Valid until the next call.
  std::string_view peek(std::size_t count) {
    if (at_ + count > bytes_.size() && stream_) {
      bytes_.erase(0, std::exchange(at_, 0));
      read_more(stream_, count + kBlockBytes, bytes_);
    }
    return std::string_view{bytes_}.substr(at_, count);
  }
  /// Of those that have been peeked at.
  void skip(std::size_t count) {
    assert(at_ + count <= bytes_.size());
    at_ += count;
  }

 private:
  static constexpr std::size_t kBlockBytes = 1U << 16U;

  std::istream& stream_;
  std::string bytes_;
  std::size_t at_ = 0;
};

/// A little-endian number. Bytes past the end are 0, as MAVLink leaves them out.
template <class Number>
requires std::is_arithmetic_v<Number> Number number_in(std::string_view bytes, std::size_t offset) {
  static_assert(std::endian::native == std::endian::little);
  Number value{};
  if (offset < bytes.size())
    std::memcpy(&value, &bytes[offset], std::min(sizeof value, bytes.size() - offset));
  return value;
}

/// The numbers one after another, as number_in() reads them.
template <class... Numbers>
requires(std::is_arithmetic_v<Numbers>&&...) std::string bytes_of(Numbers... numbers) {
  std::string bytes;
  (bytes.append(std::bit_cast<std::array<char, sizeof numbers>>(numbers).data(), sizeof numbers),
   ...);
  return bytes;
}

inline std::size_t byte_in(std::string_view bytes, std::size_t offset) {
  return number_in<std::uint8_t>(bytes, offset);
}

/// A field of a record whose layout the log itself describes.
struct BinaryField {
  template <class Number>
  requires std::is_arithmetic_v<Number>
  static BinaryField of() {
    return {sizeof(Number), [](std::string_view record, std::size_t at) {
              return static_cast<double>(number_in<Number>(record, at));
            }};
  }

  std::size_t size = 0;
  /// Null for text, and for a field that the record lacks.
  double (*read)(std::string_view, std::size_t) = nullptr;
  std::size_t offset = 0;

  [[nodiscard]] double in(std::string_view record, double otherwise = 0) const {
    return read != nullptr ? read(record, offset) : otherwise;
  }
};

}  // namespace boustro::detail
