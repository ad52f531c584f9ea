#include <algorithm>
#include <fstream>
#include <map>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/documents.hpp"
#include "io/read/naming.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "io/temporary_folder.hpp"
#include "io/zip_archive.hpp"

namespace boustro::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kArchivedFormats =
    ".shp .gpkg .dxf .kml .kmz .geojson .json .plan .poly .fen .waypoints .gpx .wkt .csv .tsv "
    ".xlsx .xls .ods .bin .tlog .ulg .srt .pos";
constexpr std::string_view kShapefileParts = ".shx .dbf .prj .cpg";
constexpr std::string_view kShapefileExtras = ".qix .sbn .sbx .qmd .qpj .qml";

/// GDAL reads a shapefile from its several files on disk.
class UnpackedFiles {
 public:
  /// The entry's folders are replaced by a number, so that no name can lead elsewhere.
  fs::path add(const fs::path& entry, const std::string& bytes) {
    if ((bytes_ += bytes.size()) > limits::kUnpackedBytes) throw too_large_unpacked();
    const auto number = folders_.try_emplace(entry.parent_path(), folders_.size()).first->second;
    fs::path file = root_.path() / std::to_string(number) / entry.filename();
    std::error_code error;
    fs::create_directory(file.parent_path(), error);
    if (fs::exists(file, error))
      throw InputError(join("it holds ", excerpt(entry.string()), " twice; pack it again"));
    if (!(std::ofstream{file, std::ios::binary} << bytes << std::flush)) throw InputError(kNoRoom);
    return file;
  }

 private:
  static constexpr const char* kNoRoom =
      "cannot unpack it into the temporary folder; unpack it yourself, and name its files";

  TemporaryFolder root_;
  std::map<fs::path, std::size_t> folders_;
  std::size_t bytes_ = 0;
};

}  // namespace

std::vector<Document> read_archive(std::string_view bytes, Reading reading,
                                   const io::Extension& extension) {
  const ZipReader archive{bytes};
  const std::vector<std::string> names = archive.names();
  if (std::ranges::any_of(names, [](const std::string& name) { return name.ends_with(".wpml"); }))
    return {{"", read_kmz(bytes)}};
  UnpackedFiles unpacked;
  std::map<std::string, fs::path> files;
  std::vector<std::string> left_out;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const fs::path entry = names[i];
    const std::string suffix = lower_case(entry.extension().string());
    const bool is_litter = names[i].starts_with("__MACOSX/") || !entry.has_filename() ||
                           entry.filename().string().starts_with('.') ||
                           lower_case(names[i]).ends_with(".shp.xml");
    if (is_litter || is_in(kShapefileExtras, suffix)) continue;
    if (is_in(kArchivedFormats, suffix)) {
      files[names[i]] = unpacked.add(entry, archive.unpack(i));
    } else if (is_in(kShapefileParts, suffix)) {
      unpacked.add(entry, archive.unpack(i));
    } else {
      left_out.push_back("left out " + excerpt(names[i]));
    }
  }
  if (files.empty())
    throw InputError("the archive holds no shapefile, nor any other known format; check its files");
  std::vector<Document> documents;
  for (const auto& entry : files) {
    std::ranges::move(naming(excerpt(entry.first),
                             [&] { return read_documents(entry.second, reading, extension); }),
                      std::back_inserter(documents));
  }
  std::ranges::move(left_out, std::back_inserter(documents[0].drawing.warnings));
  return documents;
}

}  // namespace boustro::detail
