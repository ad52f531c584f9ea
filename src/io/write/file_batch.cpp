#include "io/write/file_batch.hpp"

#include <algorithm>
#include <atomic>
#include <charconv>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "system/system.hpp"

namespace boustro::detail {
namespace {

namespace fs = std::filesystem;

InputError failure(const fs::path& file, const std::error_code& error) {
  return InputError{join(file.string(), ": cannot write it (", error.message(),
                         "); check the folder and the free space. No file was changed")};
}

constexpr std::string_view kHiddenMark = ".boustro-";

/// Removes the unfinished files of runs that were killed.
void sweep_up(const fs::path& folder) {
  std::error_code error;
  for (fs::directory_iterator entry{folder, error}; !error && entry != fs::directory_iterator{};
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (!name.starts_with(kHiddenMark) || !name.ends_with(".part")) continue;
    int writer = 0;
    std::from_chars(name.data() + kHiddenMark.size(), name.data() + name.size(), writer);
    if (std::error_code ignored; writer > 0 && !os::is_running(writer))
      fs::remove(entry->path(), ignored);
  }
}

fs::path hidden_beside(const fs::path& file, const char* suffix = ".part") {
  static std::atomic<unsigned> count{0};
  return file.parent_path() / join(kHiddenMark, os::process_id(), "-", count++, suffix);
}

}  // namespace

FileBatch::~FileBatch() {
  std::error_code ignored;
  for (const fs::path& file : scratch_) fs::remove(file, ignored);
}

void FileBatch::stage(const fs::path& file, std::string_view content) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(file, error);  // Writes through a link.
  if (!error && swept_.insert(target.parent_path()).second) sweep_up(target.parent_path());
  if (!error) error = os::write_durably(scratch_.emplace_back(hidden_beside(target)), content);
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
  // All old files go before a new one comes, so a kill never leaves two plans side by side. The
  // first sortie goes first and comes last, so a part of a plan never looks whole.
  std::vector<Rename> renames = retired_;
  std::vector<fs::path> replaced;
  // A lone file takes the old one's place in one step, so that its name is never missing.
  const bool is_lone = staged_.size() == 1 && retired_.empty();
  for (const Rename& staged : staged_) {
    if (std::error_code ignored; !is_lone && fs::is_regular_file(staged.to, ignored) &&
                                 std::ranges::count(renames, staged.to, &Rename::from) == 0)
      renames.push_back({staged.to, replaced.emplace_back(hidden_beside(staged.to, ".old"))});
  }
  std::ranges::sort(renames, {}, [](const Rename& one) { return one.from.filename(); });
  renames.insert(renames.end(), staged_.rbegin(), staged_.rend());
  for (std::size_t done = 0; done < renames.size(); ++done) {
    std::error_code error;
    fs::rename(renames[done].from, renames[done].to, error);
    if (!error) continue;
    const bool is_staged = done + staged_.size() >= renames.size();
    const fs::path file = is_staged ? renames[done].to : renames[done].from;
    for (std::error_code ignored; done-- > 0;)
      fs::rename(renames[done].to, renames[done].from, ignored);
    throw failure(file, error);
  }
  scratch_ = std::move(replaced);
}

}  // namespace boustro::detail
