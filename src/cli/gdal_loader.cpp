#include "cli/gdal_loader.hpp"

#include <dlfcn.h>

#include "boustro/support/error.hpp"

namespace boustro::cli {
namespace {

GdalParts load(GdalUse use) {
  for (const std::filesystem::path& file : gdal_modules()) {
    void* module = dlopen(file.c_str(), RTLD_LAZY);
    void* entry = module != nullptr ? dlsym(module, "boustro_gdal_parts") : nullptr;
    if (entry == nullptr) continue;
    GdalParts parts;
    reinterpret_cast<void (*)(GdalUse, GdalParts*)>(entry)(use, &parts);
    return parts;
  }
  throw InputError(
      "this format, system or terrain needs the GDAL component, which is "
      "missing; install libgdal-dev and build boustro again");
}

const GdalParts& loaded(GdalUse use) {
  // Never destroyed, as GDAL may have been by then.
  static const GdalParts* const parts = new GdalParts{load(use)};
  return *parts;
}

}  // namespace

GdalParts gdal_on_demand(GdalUse use) {
  const auto later = [use](auto part, auto function) {
    return [=](const auto&... arguments) { return (loaded(use).*part.*function)(arguments...); };
  };
  return {{later(&GdalParts::extension, &io::Extension::read),
           later(&GdalParts::extension, &io::Extension::projection),
           later(&GdalParts::extension, &io::Extension::terrain),
           later(&GdalParts::extension, &io::Extension::read_terrain)},
          {later(&GdalParts::imagery, &detail::Imagery::extent),
           later(&GdalParts::imagery, &detail::Imagery::png)}};
}

std::vector<std::filesystem::path> gdal_modules() {
  std::error_code ignored;
  const std::filesystem::path folder =
      std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  return {folder / "boustro-gdal.so", folder / BOUSTRO_MODULE_FOLDER / "boustro-gdal.so"};
}

}  // namespace boustro::cli
