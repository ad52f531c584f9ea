#pragma once

#include <cstdlib>
#include <filesystem>

#include "boustro/support/error.hpp"

namespace boustro::detail {

/// A private folder that goes, with all in it, when this does.
class TemporaryFolder {
 public:
  /// Throws InputError.
  TemporaryFolder() {
    std::error_code ignored;
    std::string name = (std::filesystem::temp_directory_path(ignored) / "boustro-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr)
      throw InputError("cannot write to the temporary folder; make room there, or set TMPDIR");
    path_ = name;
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
