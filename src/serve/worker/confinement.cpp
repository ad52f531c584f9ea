#include "serve/worker/confinement.hpp"

#include <fcntl.h>
#include <linux/landlock.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <memory>

#include "boustro/support/error.hpp"
#include "io/read/text_input.hpp"

namespace boustro::serve {
namespace {

/// Every right of Landlock's first version.
constexpr std::uint64_t kAllAccess = (LANDLOCK_ACCESS_FS_MAKE_SYM << 1) - 1;

void allow(int rules, const std::filesystem::path& place, std::uint64_t access) {
  const landlock_path_beneath_attr rule{access, open(place.c_str(), O_PATH | O_CLOEXEC)};
  if (rule.parent_fd < 0) return;
  syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
  close(rule.parent_fd);
}

bool confine_files(const std::vector<std::filesystem::path>& readable) {
  const landlock_ruleset_attr handled{kAllAccess};
  const auto rules =
      static_cast<int>(syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0));
  if (rules < 0) return false;
  allow(rules, ".", kAllAccess);
  for (const std::filesystem::path& place : readable) {
    std::error_code ignored;
    allow(rules, place,
          LANDLOCK_ACCESS_FS_READ_FILE |
              (is_directory(place, ignored) ? LANDLOCK_ACCESS_FS_READ_DIR : 0));
  }
  const bool is_done = syscall(SYS_landlock_restrict_self, rules, 0) == 0;
  close(rules);
  return is_done;
}

/// A call in another architecture's numbering ends the process.
bool forbid_sockets_and_programs() {
  const std::unique_ptr<void, decltype(&seccomp_release)> filter{seccomp_init(SCMP_ACT_ALLOW),
                                                                 seccomp_release};
  // A ring of io_uring can open a socket too.
  const std::array calls{SCMP_SYS(socket), SCMP_SYS(io_uring_setup), SCMP_SYS(execve),
                         SCMP_SYS(execveat)};
  const auto forbid = [&](int call) {
    return seccomp_rule_add(filter.get(), SCMP_ACT_ERRNO(EPERM), call, 0) == 0;
  };
  return filter && std::ranges::all_of(calls, forbid) && seccomp_load(filter.get()) == 0;
}

}  // namespace

bool can_confine_files() {
  return syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION) > 0;
}

void confine(std::vector<std::filesystem::path> readable) {
  readable.insert(readable.end(), {"/usr", "/lib", "/lib64", "/etc/ld.so.cache", "/dev/urandom",
                                   "/sys/devices/system/cpu"});
  for (const char* name : {"LD_LIBRARY_PATH", "PROJ_DATA", "PROJ_LIB", "GDAL_DATA"}) {
    const char* folders = std::getenv(name);
    for (const std::string_view folder : detail::words_of(folders != nullptr ? folders : "", ":"))
      readable.emplace_back(folder);
  }
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
      (can_confine_files() && !confine_files(readable)) || !forbid_sockets_and_programs())
    throw InputError("this system cannot confine a job, so none is run; use boustro plan");
}

}  // namespace boustro::serve
