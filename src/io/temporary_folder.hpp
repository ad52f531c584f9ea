#pragma once

#include <filesystem>

#include "boustro/support/error.hpp"
#include "system/system.hpp"

namespace boustro::detail {

/// A private folder that goes, with all in it, when this does.
class TemporaryFolder {
 public:
  /// Throws InputError.
  TemporaryFolder() {
    const std::optional<std::filesystem::path> made = os::make_temporary_folder();
    if (!made)
      throw InputError("cannot write to the temporary folder; make room there, or set TMPDIR");
    path_ = *made;
  }
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace boustro::detail
