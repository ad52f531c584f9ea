#pragma once

#include <istream>
#include <optional>
#include <string>
#include <string_view>

#include "io/read/encoding.hpp"

namespace boustro::detail {

/// The lines of a text that are not blank, one after another.
class Lines {
 public:
  /// Of decoded text, which must outlive it.
  explicit Lines(std::string_view text) : rest_(text) {}
  /// Of a file of any size, which is decoded block by block unless it is UTF-16 or UTF-32.
  explicit Lines(std::istream& bytes) : stream_(&bytes) {}

  /// For a stream, valid until the next call. Throws InputError for a line without end.
  std::optional<std::string_view> next();
  /// Of the last one returned, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::string where() const { return "line " + std::to_string(number_); }
  /// Whether the last one returned ends the file without a line end, as when power is lost.
  [[nodiscard]] bool is_unfinished() const { return is_unfinished_; }

 private:
  bool refill();

  std::istream* stream_ = nullptr;
  std::string undecoded_;
  std::string block_;
  std::string_view rest_;
  std::size_t number_ = 0;
  bool is_unfinished_ = false;
  bool is_wide_ = false;
};

}  // namespace boustro::detail
