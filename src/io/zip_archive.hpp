#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "boustro/support/error.hpp"

struct zip;

namespace boustro::detail {

/// Reads a ZIP archive in memory. The bytes must outlive it. Throws InputError.
class ZipReader {
 public:
  explicit ZipReader(std::string_view bytes);

  [[nodiscard]] std::vector<std::string> names() const;
  /// Stops at the limit of unpacked size, whatever the archive claims.
  [[nodiscard]] std::string unpack(std::size_t index) const;

 private:
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

InputError too_large_unpacked();

/// An archive of these names and contents. The same entries always give the same bytes.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& entries);

}  // namespace boustro::detail
