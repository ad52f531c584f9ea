#pragma once

#include <string>
#include <vector>

#include "boustro/io/write.hpp"
#include "io/write/flight_line.hpp"

/// A writer for each format. Those of missions give a file for each sortie, the others one.
/// All throw InputError.
namespace boustro::detail {

using Contents = std::vector<std::string>;

Contents write_json(const io::Survey& survey, const io::WriteOptions& options);
Contents write_geojson(const io::Survey& survey, const io::WriteOptions& options);
Contents write_obstacles(const io::Survey& survey, const io::WriteOptions& options);
Contents write_kml(const io::Survey& survey, const io::WriteOptions& options);
Contents write_gpx(const io::Survey& survey, const io::WriteOptions& options);
Contents write_svg(const io::Survey& survey, const io::WriteOptions& options);
Contents write_html(const io::Survey& survey, const io::WriteOptions& options);
Contents write_launch_sheet(const io::Survey& survey, const io::WriteOptions& options);
Contents write_qgc_plan(const io::Survey& survey, const io::WriteOptions& options);
Contents write_wpl(const io::Survey& survey, const io::WriteOptions& options);
Contents write_wpml(const io::Survey& survey, const io::WriteOptions& options);
Contents write_litchi(const io::Survey& survey, const io::WriteOptions& options);

/// Each throws InputError for options that its format cannot hold.
Spacing wpml_spacing(const PlannerOptions& options, const io::MissionOptions& mission);
Spacing litchi_spacing(const PlannerOptions& options, const io::MissionOptions& mission);

/// The x and y of a JSON plan: in the site's own system, unless that is in degrees.
inline Point stated_position(Point point, const io::Georeference& georeference) {
  return georeference.own && !georeference.own->is_geographic ? georeference.to_own(point) : point;
}

inline const char* name_of(LegKind kind) {
  if (kind == LegKind::sweep) return "sweep";
  if (kind == LegKind::edge) return "edge";
  return kind == LegKind::turn ? "turn" : "transit";
}

}  // namespace boustro::detail
