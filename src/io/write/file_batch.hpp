#pragma once

#include <filesystem>
#include <set>
#include <string_view>
#include <vector>

namespace boustro::detail {

/// Changes several files together. Nothing under its own name changes before commit(), and a
/// commit that fails puts back what it had changed. Throws InputError.
class FileBatch {
 public:
  FileBatch() = default;
  ~FileBatch();
  FileBatch(const FileBatch&) = delete;
  FileBatch& operator=(const FileBatch&) = delete;

  /// Writes the content to disk, under a hidden name beside `file`.
  void stage(const std::filesystem::path& file, std::string_view content);
  /// Has commit() add ".old" to the file's name. Returns the new name.
  std::filesystem::path retire(const std::filesystem::path& file);
  void commit();

 private:
  struct Rename {
    std::filesystem::path from;
    std::filesystem::path to;
  };

  std::vector<Rename> retired_;
  std::vector<Rename> staged_;
  std::vector<std::filesystem::path> scratch_;
  std::set<std::filesystem::path> swept_;
};

}  // namespace boustro::detail
