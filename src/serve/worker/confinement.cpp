#include "serve/worker/confinement.hpp"

#include <fcntl.h>
#include <linux/filter.h>
#include <linux/landlock.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>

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

bool forbid_sockets_and_programs() {
  std::array<sock_filter, 5> filter{{BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                                     BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_socket, 2, 0),
                                     BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_execve, 1, 0),
                                     BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
                                     BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM)}};
  const sock_fprog program{filter.size(), filter.data()};
  return prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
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
