#include "boustro/gdal/extension.hpp"
#include "cli/gdal_loader.hpp"

/// The one entry point of the module that the program loads when it needs GDAL.
extern "C" void boustro_gdal_parts(boustro::cli::GdalUse use, boustro::cli::GdalParts* parts) {
  if (use == boustro::cli::GdalUse::uploads) boustro::detail::keep_only_plain_drivers();
  *parts = {boustro::gdal::extension(), boustro::detail::gdal_imagery()};
}
