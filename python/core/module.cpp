// boustro._core. python/boustro/_core.pyi describes it, and the package gives it a Python face.
#include <pybind11/numpy.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "boustro/gtsp/gtsp_solver.hpp"
#include "boustro/job/fit.hpp"
#include "boustro/job/job.hpp"
#include "core/errors.hpp"
#include "core/interruptible.hpp"
#include "core/result.hpp"
#include "gdal/on_demand/loader.hpp"

namespace py = pybind11;

namespace boustro::python {
namespace {

using Matrix = py::array_t<float, py::array::c_style | py::array::forcecast>;

job::Result run_job(const job::Settings& settings, const py::object& on_progress) {
  return interruptibly(
      [settings](const std::stop_token& stop, const ProgressSink& sink) {
        return job::Job{settings}.run(stop, sink);
      },
      on_progress);
}

std::vector<std::size_t> solve_gtsp(const Matrix& costs, std::vector<std::size_t> clusters,
                                    bool is_exact, std::uint64_t seed, unsigned threads) {
  const GtspProblem problem{std::move(clusters), {costs.data(), costs.data() + costs.size()}};
  return interruptibly([&](const std::stop_token& stop, const ProgressSink&) {
    const GtspOptions options{.seed = seed, .threads = threads, .stop = stop};
    return is_exact ? ExactGtspSolver::solve(problem, options)
                    : MemeticGtspSolver::solve(problem, options);
  });
}

void bind_options(py::module_& module) {
  using job::Option;
  const auto is = [](Option::Kind kind) {
    return [=](const Option& option) { return option.kind == kind; };
  };
  py::class_<Option>(module, "Option")
      .def_readonly("name", &Option::name)
      .def_readonly("form", &Option::form)
      .def_readonly("default", &Option::default_value)
      .def_readonly("repeats", &Option::repeats)
      .def("help", [](const Option& option) { return message_of(option.help); })
      .def("takes_file", is(Option::Kind::file))
      .def("takes_files", is(Option::Kind::files))
      .def("keywords",
           [](const Option& option) {
             std::vector keywords{job::keyword_of(option.name)};
             if (option.alias.starts_with("--")) keywords.push_back(job::keyword_of(option.alias));
             return keywords;
           })
      .def("is_for", [](const Option& option, job::Command command) {
        return option.only_for.value_or(command) == command;
      });
  module.def("options", [] { return std::vector(job::options().begin(), job::options().end()); });
}

void bind_settings(py::module_& module) {
  using job::Settings;
  using std::filesystem::path;
  py::enum_<job::Command>(module, "Command")
      .value("plan", job::Command::plan)
      .value("verify", job::Command::verify);
  py::class_<Settings>(module, "Settings")
      .def(py::init([](job::Command command, const path& gdal_module) {
        const auto gdal = detail::gdal_on_demand(detail::GdalUse::own_files, {gdal_module});
        return Settings{.command = command, .read = {.extension = gdal.extension}};
      }))
      .def("set", &job::set)
      .def("add_area", [](Settings& self, const path& file) { self.files.areas.push_back(file); })
      .def("hold", [](Settings& self, const path& name,
                      const std::string& json) { self.read.in_memory[name] = json; })
      .def("for_missions", [](Settings self, std::vector<std::string> missions) {
        self.outputs.clear();
        self.missions = std::move(missions);
        return self;
      });
}

void bind_equipment(py::module_& module) {
  using namespace py::literals;
  using std::filesystem::path;
  module.def("built_in_aircraft", [] {
    std::map<std::string, std::string> texts;
    for (const auto& [name, aircraft] : io::built_in_aircraft())
      texts[name] = io::aircraft_text(aircraft);
    return texts;
  });
  module.def("built_in_cameras", [] {
    std::map<std::string, py::dict> all;
    for (const auto& [name, camera] : io::built_in_cameras()) {
      all[name] = py::dict(
          "name"_a = camera.name, "source"_a = camera.source, "note"_a = camera.note,
          "sensor_width_mm"_a = camera.optics.sensor_width_mm,
          "focal_length_mm"_a = camera.optics.focal_length_mm,
          "image_width_px"_a = camera.optics.image_width_px,
          "image_height_px"_a = camera.optics.image_height_px, "interval_s"_a = camera.interval_s);
    }
    return all;
  });
  module.def("fit", [](std::vector<path> logs, std::optional<path> output,
                       std::optional<std::string> aircraft) {
    const job::Fitted fitted = [&] {
      const py::gil_scoped_release unlocked;
      return job::fit({std::move(logs), std::move(aircraft), std::move(output)});
    }();
    py::list warnings;
    for (const std::string& line : fitted.fit.warnings) warnings.append(message_of(line));
    return py::make_tuple(io::aircraft_text(fitted.aircraft), fitted.fit.flights,
                          fitted.fit.mean_error, fitted.fit.worst_error, warnings);
  });
}

}  // namespace
}  // namespace boustro::python

PYBIND11_MODULE(_core, module) {
  using namespace boustro::python;
  module.attr("version") = BOUSTRO_VERSION;
  bind_errors(module);
  bind_settings(module);
  bind_options(module);
  bind_result(module);
  bind_equipment(module);
  module.def("run", run_job);
  module.def("solve_gtsp", solve_gtsp);
  module.def("is_mission_file", boustro::io::is_mission_file);
}
