#include "cli/gdal_loader.hpp"

#include <dlfcn.h>

#include "boustro/support/error.hpp"

namespace boustro::cli {
namespace {

io::Extension load() {
  std::error_code ignored;
  const std::filesystem::path folder =
      std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  // Beside the program in a build, and with the libraries once installed.
  for (const char* place : {".", BOUSTRO_MODULE_FOLDER}) {
    void* module = dlopen((folder / place / "boustro-gdal.so").c_str(), RTLD_LAZY);
    void* entry = module != nullptr ? dlsym(module, "boustro_gdal_extension") : nullptr;
    if (entry == nullptr) continue;
    io::Extension extension;
    reinterpret_cast<void (*)(io::Extension*)>(entry)(&extension);
    return extension;
  }
  throw InputError(
      "this format, system or terrain needs the GDAL component, which is "
      "missing; install libgdal-dev and build boustro again");
}

const io::Extension& loaded() {
  static const io::Extension extension = load();
  return extension;
}

}  // namespace

io::Extension gdal_on_demand() {
  return {[](const auto& file) { return loaded().read(file); },
          [](const std::string& crs) { return loaded().projection(crs); },
          [](const auto& file, const io::Georeference& georeference) {
            return loaded().terrain(file, georeference);
          },
          [](const auto& file, const io::Georeference& georeference,
             const io::TerrainOptions& options) {
            return loaded().read_terrain(file, georeference, options);
          }};
}

}  // namespace boustro::cli
