#include "io/write/file_batch.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {
namespace {

namespace fs = std::filesystem;

InputError failure(const fs::path& file, const std::error_code& error) {
  return InputError{join(file.string(), ": cannot write it (", error.message(),
                         "); check the folder and the free space. No file was changed")};
}

fs::path hidden_beside(const fs::path& file) {
  static std::atomic<unsigned> count{0};
  return file.parent_path() / join(".boustro-", ::getpid(), "-", count++, ".part");
}

std::error_code write_durably(const fs::path& file, std::string_view content) {
  const int descriptor =
      ::open(file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666);
  int error = descriptor < 0 ? errno : 0;
  while (error == 0 && !content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0) content.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) error = errno;
  }
  if (error == 0 && ::fsync(descriptor) != 0 && errno != EINVAL) error = errno;
  if (descriptor >= 0 && ::close(descriptor) != 0 && error == 0) error = errno;
  return {error, std::generic_category()};
}

}  // namespace

FileBatch::~FileBatch() {
  std::error_code ignored;
  for (const fs::path& file : scratch_) fs::remove(file, ignored);
}

void FileBatch::stage(const fs::path& file, std::string_view content) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(file, error);  // Writes through a link.
  if (!error) error = write_durably(scratch_.emplace_back(hidden_beside(target)), content);
  if (error) throw failure(file, error);
  staged_.push_back({scratch_.back(), target});
  if (const fs::file_status before = fs::status(target, error); fs::is_regular_file(before)) {
    fs::permissions(scratch_.back(), before.permissions(), error);
  }
}

fs::path FileBatch::retire(const fs::path& file) {
  fs::path name = file.string() + ".old";
  std::error_code ignored;
  for (int number = 2; fs::exists(name, ignored); ++number)
    name = join(file.string(), ".old", number);
  return retired_.emplace_back(Rename{file, name}).to;
}

void FileBatch::commit() {
  // Each file replaced is kept under a second name until all are in place.
  std::vector<Rename> undo;
  std::vector<Rename> renames = retired_;
  renames.insert(renames.end(), staged_.begin(), staged_.end());
  for (const auto& [from, to] : renames) {
    std::error_code error;
    Rename back{to, from};
    if (fs::is_regular_file(to, error)) {
      back = {scratch_.emplace_back(hidden_beside(to)), to};
      fs::create_hard_link(to, back.from, error);
      if (error) fs::copy_file(to, back.from, error);  // Memory cards have no links.
    } else {
      error.clear();
    }
    if (!error) fs::rename(from, to, error);
    if (error) {
      std::error_code ignored;
      for (; !undo.empty(); undo.pop_back()) fs::rename(undo.back().from, undo.back().to, ignored);
      throw failure(to, error);
    }
    undo.push_back(back);
  }
}

}  // namespace boustro::detail
