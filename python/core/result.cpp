#include "core/result.hpp"

#include <pybind11/numpy.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "boustro/job/job.hpp"
#include "core/errors.hpp"
#include "io/write/writers.hpp"

namespace py = pybind11;

namespace boustro::python {
namespace {

template <std::size_t Columns>
py::array_t<double> table_of(const std::vector<std::array<double, Columns>>& rows) {
  return py::array_t<double>({rows.size(), Columns}, rows.empty() ? nullptr : rows[0].data());
}

py::list messages_of(const std::vector<std::string>& lines) {
  py::list messages;
  for (const std::string& line : lines) messages.append(message_of(line));
  return messages;
}

/// x and y as the JSON plan has them, z, longitude and latitude.
std::array<double, 5> place_of(Point point, double z, const io::Georeference& georeference) {
  const Point own = detail::stated_position(point, georeference);
  const io::LonLat place =
      georeference.plane ? georeference.plane->to_lon_lat(point) : io::LonLat{NAN, NAN};
  return {own.x, own.y, z, place.lon, place.lat};
}

py::array_t<double> waypoint_table(const job::Result& result) {
  std::vector<std::array<double, 5>> rows;
  for (const Sortie& sortie : result.plan.sorties) {
    for (const Waypoint& waypoint : sortie.waypoints)
      rows.push_back(
          place_of(waypoint.position(), waypoint.z.value_or(0), result.basis->georeference));
  }
  return table_of(rows);
}

py::array_t<double> track_table(const job::Result& result, std::size_t sortie, double step_s) {
  std::vector<std::array<double, 11>> rows;
  for (const auto& [time_s, state] : result.moments(result.plan.sorties.at(sortie), step_s)) {
    const auto [x, y, z, lon, lat] = place_of(state.position, state.z, result.basis->georeference);
    rows.push_back({x, y, z, lon, lat, time_s, state.velocity.x, state.velocity.y,
                    state.acceleration.x, state.acceleration.y, state.heading_deg});
  }
  return table_of(rows);
}

py::list write_files(const job::Result& result, const std::vector<std::filesystem::path>& files) {
  io::Written written;
  {
    const py::gil_scoped_release unlocked;
    written = result.write(files);
  }
  return messages_of(written.warnings);
}

}  // namespace

void bind_result(py::module_& module) {
  using job::Result;
  const auto text_by = [](auto writer) {
    return [=](const Result& result) {
      return py::bytes{writer(result.survey(), result.basis->write)[0]};
    };
  };
  py::class_<Result>(module, "Result")
      .def_readonly("passes", &Result::passes)
      .def("json", text_by(&detail::write_json))
      .def("svg", text_by(&detail::write_svg))
      .def("waypoints", waypoint_table)
      .def("track", track_table)
      .def("write", write_files)
      .def("missions", [](const Result& result) { return result.basis->missions; })
      .def("contents", [](const Result& result) { return messages_of(result.contents); })
      .def("broken_limits", [](const Result& result) { return messages_of(result.broken_limits); })
      .def("warnings", [](const Result& result) {
        return messages_of(result.plan.warnings) + messages_of(result.written.warnings);
      });
}

}  // namespace boustro::python
