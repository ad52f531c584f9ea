#include "serve/serve.hpp"

#include <malloc.h>
#include <spawn.h>
#include <sys/wait.h>

#include <iostream>
#include <thread>

#include "boustro/support/detail/text.hpp"
#include "serve/http/listener.hpp"
#include "serve/routes.hpp"
#include "serve/worker/confinement.hpp"

namespace boustro::serve {
namespace {

/// A browser keeps its unsaved work by port, so the same one is best.
constexpr int kUsualPort = 8417;

void open_in_browser(std::string page) {
  std::string program = "xdg-open";
  const std::array<char*, 3> arguments{program.data(), page.data(), nullptr};
  pid_t id = 0;
  if (posix_spawnp(&id, program.c_str(), nullptr, nullptr, arguments.data(), environ) == 0)
    std::thread{[id] { waitpid(id, nullptr, 0); }}.detach();
}

}  // namespace

void run_server(const Options& options, const std::stop_token& stop) {
  // A fixed threshold has large bodies go back to the system, whichever thread took them.
  mallopt(M_MMAP_THRESHOLD, 128 << 10);
  try {
    Store store{Store::usual_folder()};
    Routes routes{store, options};
    Listener listener;
    if (!listener.bind(options.port.value_or(kUsualPort)) && (options.port || !listener.bind(0))) {
      throw InputError(detail::join("cannot listen on port ", options.port.value_or(kUsualPort),
                                    "; give another --port, or 0 for any free one"));
    }
    Gate gate{listener.port()};
    routes.add_to(gate);
    std::cout << gate.url() << "\nOpen that address in a browser. Ctrl-C ends the server."
              << std::endl;
    if (!can_confine_files())
      std::cerr << "warning: this kernel has no Landlock, so open only files that you trust\n";
    if (options.opens_browser) open_in_browser(store.launcher(gate.url()));
    listener.run(std::cref(gate), stop);
  } catch (const Refusal& refusal) {
    throw InputError(Store::usual_folder().string() + ": " + refusal.reason);
  }
}

}  // namespace boustro::serve
