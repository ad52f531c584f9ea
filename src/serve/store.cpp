#include "serve/store.hpp"

#include <fstream>

#include "boustro/support/detail/text.hpp"
#include "io/read/naming.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "io/write/file_batch.hpp"
#include "serve/limits.hpp"
#include "serve/names.hpp"

namespace boustro::serve {
namespace {

namespace fs = std::filesystem;
using detail::join;

constexpr const char* kProject = "project.geojson";

Refusal disk_is_full() { return {507, "it could not be stored; make room on the disk"}; }

std::string content_of(const fs::path& file) {
  return fs::exists(file) && fs::file_size(file) > 0 ? detail::read_bytes(file) : "";
}

void store_whole(const fs::path& file, std::string_view content) {
  try {
    detail::FileBatch batch;
    batch.stage(file, content);
    batch.commit();
  } catch (const InputError&) {
    throw disk_is_full();
  }
}

/// The file, and those beside it that say where it lies or hold its parts.
std::vector<fs::path> with_sidecars(const fs::path& file) {
  std::vector<fs::path> files{file};
  for (const char* suffix : {".shx", ".dbf", ".prj", ".cpg", ".hdr", ".tfw", ".jgw", ".pgw", ".wld",
                             ".SHX", ".DBF", ".PRJ"})
    files.push_back(fs::path{file}.replace_extension(suffix));
  for (const char* suffix : {".ovr", ".aux.xml"}) files.emplace_back(file.string() + suffix);
  if (const std::optional<detail::Project> project = detail::read_project(file)) {
    for (const std::string& name : project->attachments())
      std::ranges::copy(with_sidecars(file.parent_path() / name), std::back_inserter(files));
  }
  std::erase_if(files, [](const fs::path& one) { return !fs::is_regular_file(one); });
  return files;
}

}  // namespace

fs::path Store::usual_folder() {
  if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state == '/')
    return fs::path{state} / "boustro";
  if (const char* home = std::getenv("HOME")) return fs::path{home} / ".local/state/boustro";
  throw InputError("there is no home folder to keep the work in; set XDG_STATE_HOME");
}

Store::Store(fs::path folder) : folder_(std::move(folder)) {
  try {
    fs::create_directories(uploads());
    fs::create_directories(flights());
    fs::create_directories(folder_ / "earlier");
    fs::permissions(folder_, fs::perms::owner_all);
    remove_unused_uploads();
  } catch (const fs::filesystem_error& error) {
    throw InputError(join(folder_.string(), ": cannot keep the work here (", error.code().message(),
                          "); set XDG_STATE_HOME to another folder"));
  }
}

void Store::remove_unused_uploads() const {
  // A newer one may be another server's, or wait in a page's undo list.
  const auto old = fs::file_time_type::clock::now() - std::chrono::days{1};
  std::vector<fs::path> unused;
  for (const fs::directory_entry& entry : fs::directory_iterator{uploads()}) {
    if (entry.last_write_time() < old) unused.push_back(entry.path());
  }
  const auto spare_those_of = [&](const std::string& text) {
    std::erase_if(unused, [&](const fs::path& upload) {
      return text.find(upload.filename().string()) != std::string::npos;
    });
  };
  spare_those_of(project());
  for (const std::string& name : earlier_projects()) spare_those_of(earlier_project(name));
  for (const fs::path& upload : unused) fs::remove_all(upload);
}

std::string Store::project() const { return content_of(folder_ / kProject); }

void Store::save_project(const std::string& text, const std::string& revision) {
  const std::scoped_lock lock{saving_};
  const std::string stored = project();
  if (stored == text) return;
  if (id_of(stored) != revision) throw Refusal{409, "the project was changed in another window"};
  store_whole(folder_ / kProject, text);
}

void Store::add_earlier_project(const std::string& text) {
  const std::scoped_lock lock{saving_};
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  store_whole(
      folder_ / "earlier" / join(now / std::chrono::milliseconds{1}, "-", id_of(text), ".geojson"),
      text);
}

std::vector<std::string> Store::earlier_projects() const {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator{folder_ / "earlier"}) {
    if (const std::string name = entry.path().filename(); detail::is_plain_name(name))
      names.push_back(name);
  }
  std::ranges::sort(names, std::greater{});
  return names;
}

std::string Store::earlier_project(const std::string& name) const {
  if (!detail::is_plain_name(name) || !fs::exists(folder_ / "earlier" / name))
    throw Refusal{404, "there is no such project"};
  return content_of(folder_ / "earlier" / name);
}

fs::path Store::upload(const std::string& id, const std::string& name) const {
  if (!is_id(id) || !detail::is_plain_name(name))
    throw Refusal{400, "the file's name cannot be used; rename it"};
  return uploads() / id / name;
}

void Store::add_upload(const std::string& id, const std::string& name, std::uint64_t size_bytes,
                       const std::function<bool(const Sink&)>& source) const {
  const fs::path file = upload(id, name);
  if (fs::space(folder_).available < size_bytes + limits::kSpareDiskBytes) throw disk_is_full();
  fs::create_directories(file.parent_path());
  const fs::path unfinished = file.parent_path() / ("." + random_id());
  std::ofstream stream{unfinished, std::ios::binary};
  const bool is_whole = source([&](std::string_view bytes) { return (stream << bytes).good(); });
  stream.close();
  if (is_whole && stream) return fs::rename(unfinished, file);
  fs::remove(unfinished);
  throw stream ? Refusal{400, "the file was cut off; open it again"} : disk_is_full();
}

std::string Store::add_files(const std::vector<fs::path>& files) const {
  std::map<std::string, fs::path> by_name;
  std::string versions;
  for (const fs::path& file : files) {
    detail::naming(file, [&] {
      detail::open_file(file);
      for (const fs::path& one : with_sidecars(file)) {
        if (!detail::is_plain_name(one.filename().string()))
          throw InputError("its name cannot be used; rename it");
        if (!fs::equivalent(by_name.try_emplace(one.filename(), one).first->second, one))
          throw InputError("another of the files has the same name; rename one");
        versions +=
            join(fs::canonical(one).string(), fs::file_size(one),
                 std::chrono::nanoseconds{fs::last_write_time(one).time_since_epoch()}.count());
      }
    });
  }
  std::string id = id_of(versions);
  for (const auto& [name, file] : by_name) {
    if (fs::exists(upload(id, name))) continue;
    add_upload(id, name, fs::file_size(file), [&, &file = file](const Sink& sink) {
      std::ifstream stream{file, std::ios::binary};
      for (std::string bytes; stream.good(); bytes.clear()) {
        detail::read_more(stream, 1 << 20, bytes);
        if (!sink(bytes)) return false;
      }
      return stream.eof();
    });
  }
  return id;
}

std::string Store::tile_server() const { return content_of(folder_ / "tile-server"); }

void Store::save_tile_server(const std::string& address) const {
  store_whole(folder_ / "tile-server", address);
}

fs::path Store::launcher(const std::string& url) const {
  fs::path file = folder_ / "open.html";
  store_whole(file, join("<!DOCTYPE html><meta http-equiv='refresh' content='0;url=", url, "'>"));
  return file;
}

}  // namespace boustro::serve
