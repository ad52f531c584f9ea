#include "gdal/on_demand/loader.hpp"

#include "boustro/support/error.hpp"
#include "system/system.hpp"

namespace boustro::detail {
namespace {

GdalParts load(GdalUse use, const std::vector<std::filesystem::path>& modules) {
  for (const std::filesystem::path& file : modules) {
    void* entry = os::function_in(file, "boustro_gdal_parts");
    if (entry == nullptr) continue;
    GdalParts parts;
    reinterpret_cast<void (*)(GdalUse, GdalParts*)>(entry)(use, &parts);
    return parts;
  }
  throw InputError(
      "this format, system or terrain needs the GDAL component, which is "
      "missing; install libgdal-dev and build boustro again");
}

const GdalParts& loaded(GdalUse use, const std::vector<std::filesystem::path>& modules) {
  // Never destroyed, as GDAL may have been by then.
  static const GdalParts* const parts = new GdalParts{load(use, modules)};
  return *parts;
}

}  // namespace

GdalParts gdal_on_demand(GdalUse use, const std::vector<std::filesystem::path>& modules) {
  const auto later = [&](auto part, auto function) {
    return [=](const auto&... arguments) {
      return (loaded(use, modules).*part.*function)(arguments...);
    };
  };
  return {{later(&GdalParts::extension, &io::Extension::read),
           later(&GdalParts::extension, &io::Extension::projection),
           later(&GdalParts::extension, &io::Extension::terrain),
           later(&GdalParts::extension, &io::Extension::read_terrain),
           later(&GdalParts::extension, &io::Extension::read_surface)},
          {later(&GdalParts::imagery, &Imagery::facts), later(&GdalParts::imagery, &Imagery::png)}};
}

}  // namespace boustro::detail
