#include "serve/worker/worker.hpp"

#include <sys/prctl.h>

#include <csignal>
#include <iostream>

#include "boustro/job/failure.hpp"
#include "serve/tasks/tasks.hpp"
#include "serve/worker/confinement.hpp"

namespace boustro::serve {

void run_worker(const std::filesystem::path& uploads, const WorkerGdal& gdal,
                std::vector<std::filesystem::path> gdal_files) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const char* name : {"TMPDIR", "CPL_TMPDIR"}) setenv(name, ".", 1);
  try {
    bool is_confined = false;
    for (std::string line; std::getline(std::cin, line);) {
      const Json task = detail::parse_json(line);
      if (!std::exchange(is_confined, true)) {
        std::ranges::move(link_uploads(task, uploads), std::back_inserter(gdal_files));
        confine(gdal_files);
      }
      do_task(task, gdal);
    }
  } catch (const std::exception&) {
    reply({{"error", job::current_failure().message}});
  }
}

}  // namespace boustro::serve
