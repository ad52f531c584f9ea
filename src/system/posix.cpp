#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "system/system.hpp"

namespace boustro::detail::os {

int process_id() { return ::getpid(); }

bool is_running(int process) { return ::kill(process, 0) == 0 || errno != ESRCH; }

std::error_code write_durably(const std::filesystem::path& file, std::string_view content) {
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

void survive_file_quota() { std::signal(SIGXFSZ, SIG_IGN); }

std::optional<std::filesystem::path> make_temporary_folder() {
  std::error_code ignored;
  std::string name = std::filesystem::temp_directory_path(ignored) / "boustro-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) return std::nullopt;
  return name;
}

std::filesystem::path own_program() {
  std::error_code ignored;
#ifdef __APPLE__
  std::array<char, 4096> name{};
  std::uint32_t size = name.size();
  _NSGetExecutablePath(name.data(), &size);
  return std::filesystem::canonical(name.data(), ignored);
#else
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
#endif
}

void* function_in(const std::filesystem::path& module, const char* name) {
  void* loaded = ::dlopen(module.c_str(), RTLD_LAZY);
  return loaded != nullptr ? ::dlsym(loaded, name) : nullptr;
}

bool errors_go_to_a_terminal() { return ::isatty(STDERR_FILENO) != 0; }

}  // namespace boustro::detail::os
