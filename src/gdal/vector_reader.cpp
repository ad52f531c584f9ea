#include <ogrsf_frmts.h>

#include <map>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "gdal/loose_lines.hpp"
#include "gdal/session.hpp"
#include "io/read/encoding.hpp"
#include "io/read/labels.hpp"
#include "io/read/lines.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

/// Arcs are cut this finely, and then thinned to kPromiseM.
constexpr double kArcStepDeg = 0.1;

class LayerReader {
 public:
  LayerReader(std::string_view driver, Drawing& drawing) : driver_(driver), drawing_(drawing) {}

  void read(OGRLayer& layer) {
    const OGRSpatialReference* system = layer.GetSpatialRef();
    if (!drawing_.features.empty() && crs_of(system) != drawing_.crs) {
      throw InputError(
          "its layers are in different coordinate systems; save them in one, or as separate files");
    }
    drawing_.crs = crs_of(system);
    constexpr double kDegreeM = 111'000;
    arc_tolerance_ = kPromiseM / (system != nullptr && system->IsGeographic() != 0 ? kDegreeM : 1);
    for (const auto& feature : layer) {
      if (driver_ == "DXF" && is_annotation(*feature)) continue;
      if (const OGRGeometry* geometry = feature->GetGeometryRef()) {
        collect(*geometry, labels_of(layer, *feature), driver_ == "DXF");
      } else {
        drawing_.warnings.emplace_back("left out a feature without geometry");
      }
      check_file_vertices(vertices_ + drawing_.warnings.size());
    }
  }

 private:
  bool is_annotation(const OGRFeature& feature) {
    const Words classes = words_in(feature.GetFieldAsString("SubClasses"));
    const bool is_on_paper = feature.GetFieldAsInteger("PaperSpace") != 0;
    if (!is_on_paper && !mentions(classes, "text dimension leader attribute")) return false;
    drawing_.warnings.emplace_back("left out a text, a dimension or a part of a paper layout");
    return true;
  }

  [[nodiscard]] Labels labels_of(OGRLayer& layer, const OGRFeature& feature) const {
    Labels labels;
    if (driver_ == "DXF") {
      labels.add_name(normalised(feature.GetFieldAsString("Layer")));
      return labels;
    }
    if (driver_ == "GPKG") labels.add_container("layer", layer.GetName());
    for (int field = 0; field < feature.GetFieldCount(); ++field) {
      labels.add_property(feature.GetFieldDefnRef(field)->GetNameRef(),
                          normalised(feature.GetFieldAsString(field)));
    }
    return labels;
  }

  Ring ring_of(const OGRSimpleCurve& curve, bool may_be_arc) {
    Ring ring;
    for (const OGRPoint& point : curve) ring.push_back({point.getX(), point.getY()});
    if (may_be_arc) {
      Ring kept;
      for (const std::size_t index : salient_vertices(ring, arc_tolerance_))
        kept.push_back(ring[index]);
      ring = std::move(kept);
    }
    vertices_ += ring.size();
    return ring;
  }

  void collect(const OGRGeometry& geometry, const Labels& labels, bool may_be_arc) {
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    const auto add = [&](Feature::Shape shape, std::vector<Ring> rings) {
      drawing_.features.push_back(labels.feature(shape, std::move(rings)));
    };
    if (geometry.IsEmpty() != 0) {
      drawing_.warnings.emplace_back("left out a feature without coordinates");
    } else if (type == wkbPolygon) {
      std::vector<Ring> rings;
      for (const OGRLinearRing* ring : *geometry.toPolygon())
        rings.push_back(ring_of(*ring, may_be_arc));
      add(Feature::Shape::polygon, std::move(rings));
    } else if (type == wkbLineString) {
      add(Feature::Shape::line, {ring_of(*geometry.toLineString(), may_be_arc)});
    } else if (type == wkbPoint) {
      add(Feature::Shape::point, {{{geometry.toPoint()->getX(), geometry.toPoint()->getY()}}});
      ++vertices_;
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
      for (const OGRGeometry* part : *geometry.toGeometryCollection())
        collect(*part, labels, may_be_arc);
    } else if (OGR_GT_IsNonLinear(type) != 0) {
      collect(*OGRGeometryUniquePtr{geometry.getLinearGeometry(kArcStepDeg)}, labels, true);
    } else {
      throw InputError(join("it holds a ", geometry.getGeometryName(),
                            ", which is not read; convert it to plain polygons"));
    }
  }

  std::string_view driver_;
  Drawing& drawing_;
  double arc_tolerance_ = 0;
  std::size_t vertices_ = 0;
};

/// From the header's $INSUNITS, which GDAL does not pass on.
std::optional<double> dxf_unit_m(const std::filesystem::path& file) {
  static const std::map<double, std::string_view> units{
      {1, "in"}, {2, "ft"}, {3, "mi"},  {4, "mm"},  {5, "cm"},
      {6, "m"},  {7, "km"}, {10, "yd"}, {14, "dm"}, {21, "usft"}};
  std::ifstream stream = open_file(file);
  Lines lines{stream};
  for (auto line = lines.next(); line && trimmed(*line) != "ENDSEC"; line = lines.next()) {
    if (trimmed(*line) != "$INSUNITS") continue;
    lines.next();
    const auto unit = units.find(to_number(lines.next().value_or("")).value_or(0));
    if (unit != units.end()) return size_of_unit(unit->second, Dimension::length);
  }
  return std::nullopt;
}

}  // namespace

Drawing read_with_gdal(const std::filesystem::path& file) {
  const std::string suffix = lower_case(file.extension().string());
  if (is_in(".xlsx .xls .ods", suffix)) return read_spreadsheet(file);
  const GdalSession session;
  const CPLConfigOptionSetter arc_step{"OGR_ARC_STEPSIZE", brief(kArcStepDeg).c_str(), false};
  const GDALDatasetUniquePtr dataset = GdalSession::open(
      file, GDAL_OF_VECTOR,
      suffix == ".shp" ? "a shapefile needs its .shx beside it; export the file again"
                       : "export the file again");
  // GDAL picks its driver by content, and its readers of text formats drop holes.
  const std::string_view driver = dataset->GetDriverName();
  if (driver != "GPKG" && driver != "ESRI Shapefile" && driver != "DXF")
    throw InputError("its content is not what its extension says; rename it");
  Drawing drawing{.usual_crs = "", .edges_are_straight_in_crs = true};
  CPLErrorReset();
  LayerReader reader{driver, drawing};
  for (OGRLayer* layer : dataset->GetLayers()) {
    if (layer->GetGeomType() != wkbNone) reader.read(*layer);
  }
  if (CPLGetLastErrorType() >= CE_Failure)
    throw InputError("it is damaged or cut off, so shapes may be missing; export it again");
  if (driver == "DXF") {
    drawing.usual_crs = Drawing::kLocal;
    drawing.unit_m = dxf_unit_m(file);
    drawing.unit_may_be_unset = true;
    join_loose_lines(drawing.features);
  }
  return drawing;
}

}  // namespace boustro::detail
