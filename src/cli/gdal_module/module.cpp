#include "boustro/gdal/extension.hpp"

/// The one entry point of the module that the program loads when it needs GDAL.
extern "C" void boustro_gdal_extension(boustro::io::Extension* extension) {
  *extension = boustro::gdal::extension();
}
