#include <ogrsf_frmts.h>

#include "boustro/support/error.hpp"
#include "gdal/session.hpp"
#include "io/read/labels.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

Ring ring_of(const OGRSimpleCurve& curve) {
  Ring ring;
  for (const OGRPoint& point : curve) ring.push_back({point.getX(), point.getY()});
  return ring;
}

void collect(const OGRGeometry& geometry, const Labels& labels, Drawing& drawing) {
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (geometry.IsEmpty() != 0) {
    drawing.warnings.emplace_back("left out a feature without coordinates");
  } else if (type == wkbPolygon) {
    std::vector<Ring> rings;
    for (const OGRLinearRing* ring : *geometry.toPolygon()) rings.push_back(ring_of(*ring));
    drawing.features.push_back(labels.feature(Feature::Shape::polygon, std::move(rings)));
  } else if (type == wkbLineString) {
    drawing.features.push_back(
        labels.feature(Feature::Shape::line, {ring_of(*geometry.toLineString())}));
  } else if (type == wkbPoint) {
    drawing.features.push_back(labels.feature(
        Feature::Shape::point, {{{geometry.toPoint()->getX(), geometry.toPoint()->getY()}}}));
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection())
      collect(*part, labels, drawing);
  } else {
    throw InputError(join("it holds a ", geometry.getGeometryName(),
                          ", which is not read; convert it to plain polygons"));
  }
}

void read_layer(OGRLayer& layer, bool name_counts, Drawing& drawing) {
  const std::string crs = crs_of(layer.GetSpatialRef());
  if (!drawing.features.empty() && crs != drawing.crs) {
    throw InputError(
        "its layers are in different coordinate systems; save them in one, or as separate files");
  }
  drawing.crs = crs;
  for (const auto& feature : layer) {
    Labels labels;
    if (name_counts) labels.add_name(layer.GetName());
    for (int field = 0; field < feature->GetFieldCount(); ++field) {
      labels.add_property(feature->GetFieldDefnRef(field)->GetNameRef(),
                          feature->GetFieldAsString(field));
    }
    if (const OGRGeometry* geometry = feature->GetGeometryRef()) {
      collect(*geometry, labels, drawing);
    } else {
      drawing.warnings.emplace_back("left out a feature without geometry");
    }
    check_vertex_count(drawing.features.size() + drawing.warnings.size());
  }
}

}  // namespace

Drawing read_with_gdal(const std::filesystem::path& file) {
  const GdalSession session;
  const GDALDatasetUniquePtr dataset = GdalSession::open(
      file, GDAL_OF_VECTOR, "a shapefile needs its .shx beside it; export the file again");
  // GDAL picks its driver by content, and its readers of text formats drop holes.
  const std::string_view driver = dataset->GetDriverName();
  if (driver != "GPKG" && driver != "ESRI Shapefile")
    throw InputError("its content is not what its extension says; rename it");
  Drawing drawing{.usual_crs = ""};
  CPLErrorReset();
  for (OGRLayer* layer : dataset->GetLayers()) {
    if (layer->GetGeomType() != wkbNone) read_layer(*layer, driver == "GPKG", drawing);
  }
  if (CPLGetLastErrorType() >= CE_Failure)
    throw InputError("it is damaged or cut off, so shapes may be missing; export it again");
  return drawing;
}

}  // namespace boustro::detail
