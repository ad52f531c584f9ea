#include "io/zip_archive.hpp"

#include <zip.h>

#include <array>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

/// The archive takes a share in the source.
zip* open_archive(const ZipSource& source, int flags) {
  zip* archive = source ? zip_open_from_source(source.get(), flags, nullptr) : nullptr;
  if (archive != nullptr) zip_source_keep(source.get());
  return archive;
}

constexpr const char* kBroken =
    "this is not a whole ZIP archive, or it has a password; save it again, or unpack it";

}  // namespace

ZipReader::ZipReader(std::string_view bytes)
    : archive_(open_archive({zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr),
                             zip_source_free},
                            ZIP_RDONLY),
               zip_discard) {
  if (!archive_) throw InputError(kBroken);
}

std::vector<std::string> ZipReader::names() const {
  std::vector<std::string> names;
  while (const char* name = zip_get_name(archive_.get(), names.size(), 0)) names.emplace_back(name);
  return names;
}

std::string ZipReader::unpack(std::size_t index) const {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file{
      zip_fopen_index(archive_.get(), index, 0), zip_fclose};
  std::string bytes;
  std::array<char, 65536> block{};
  while (true) {
    const zip_int64_t count = file ? zip_fread(file.get(), block.data(), block.size()) : -1;
    if (count < 0) throw InputError(kBroken);
    if (count == 0) return bytes;
    bytes.append(block.data(), static_cast<std::size_t>(count));
    if (bytes.size() > limits::kUnpackedBytes) throw too_large_unpacked();
  }
}

InputError too_large_unpacked() {
  return InputError{join("it unpacks to more than the limit of ", limits::kUnpackedBytes >> 20U,
                         " MB; export only the shapes of this site")};
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& entries) {
  const auto require = [](bool has_worked) {
    if (!has_worked) throw InputError("cannot pack the KMZ; free some memory and try again");
  };
  const ZipSource buffer{zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free};
  std::unique_ptr<zip, decltype(&zip_discard)> archive{open_archive(buffer, ZIP_TRUNCATE),
                                                       zip_discard};
  require(archive != nullptr);
  for (const auto& [name, content] : entries) {
    ZipSource source{zip_source_buffer_create(content.data(), content.size(), 0, nullptr),
                     zip_source_free};
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), source.get(), 0);
    require(index >= 0);
    zip_source_keep(source.get());
    constexpr zip_uint16_t kFirstDayOf1980 = 33;
    zip_file_set_dostime(archive.get(), static_cast<zip_uint64_t>(index), 0, kFirstDayOf1980, 0);
  }
  require(zip_close(archive.get()) == 0);
  std::ignore = archive.release();  // Closing has freed it.
  zip_stat_t status;
  require(zip_source_stat(buffer.get(), &status) == 0 && zip_source_open(buffer.get()) == 0);
  std::string bytes(static_cast<std::size_t>(status.size), '\0');
  require(zip_source_read(buffer.get(), bytes.data(), bytes.size()) ==
          static_cast<zip_int64_t>(bytes.size()));
  zip_source_close(buffer.get());
  return bytes;
}

}  // namespace boustro::detail
