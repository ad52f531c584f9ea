#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "serve/http/messages.hpp"

namespace boustro::serve {

/// What outlasts the server: the project, those before it, and the files that they use.
/// Its functions throw Refusal or InputError, and their messages name no path.
class Store {
 public:
  /// Makes the folder, and clears it of old uploads that no project uses.
  explicit Store(std::filesystem::path folder);

  /// $XDG_STATE_HOME/boustro, or its usual place under the home folder.
  static std::filesystem::path usual_folder();

  /// "" if there is none. Its revision is its id_of().
  [[nodiscard]] std::string project() const;
  /// Refuses unless `revision` is still the stored one.
  void save_project(const std::string& text, const std::string& revision);
  void add_earlier_project(const std::string& text);
  /// Their names, the newest first.
  [[nodiscard]] std::vector<std::string> earlier_projects() const;
  [[nodiscard]] std::string earlier_project(const std::string& name) const;

  /// Files that were opened together share an id, and so find their sidecars.
  [[nodiscard]] std::filesystem::path uploads() const { return folder_ / "files"; }
  [[nodiscard]] std::filesystem::path upload(const std::string& id, const std::string& name) const;
  /// `source` gives all the bytes to its sink, or returns false.
  void add_upload(const std::string& id, const std::string& name, std::uint64_t size_bytes,
                  const std::function<bool(const Sink&)>& source) const;
  /// Copies the files with their sidecars. Returns their id, which is new only if they changed.
  [[nodiscard]] std::string add_files(const std::vector<std::filesystem::path>& files) const;

  /// The telemetry of each flight that the map has followed. Nothing there is ever removed.
  [[nodiscard]] std::filesystem::path flights() const { return folder_ / "flights"; }

  /// Never a project's, so that no file can turn the network on.
  [[nodiscard]] std::string tile_server() const;
  void save_tile_server(const std::string& address) const;

  /// A private page that leads to `url`. On a command line, other users could read the token.
  [[nodiscard]] std::filesystem::path launcher(const std::string& url) const;

 private:
  void remove_unused_uploads() const;

  std::filesystem::path folder_;
  std::mutex saving_;
};

}  // namespace boustro::serve
