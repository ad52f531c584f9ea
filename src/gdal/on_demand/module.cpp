#include "boustro/gdal/extension.hpp"
#include "gdal/on_demand/loader.hpp"

/// The one entry point of the module that is loaded when GDAL is needed.
extern "C" void boustro_gdal_parts(boustro::detail::GdalUse use,
                                   boustro::detail::GdalParts* parts) {
  if (use == boustro::detail::GdalUse::uploads) boustro::detail::keep_only_plain_drivers();
  *parts = {boustro::gdal::extension(), boustro::detail::gdal_imagery()};
}
