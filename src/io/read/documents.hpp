#pragma once

#include <filesystem>

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// A file, or one of the files of an archive, or a sheet of a spreadsheet.
struct Document {
  /// For the user: "fields.zip/north.shp".
  std::string name;
  Drawing drawing;
};

/// A table is read in one of two ways.
enum class Reading { site, flights };

/// Picks the reader by the file's extension. Returns one document or more. Throws InputError.
std::vector<Document> read_documents(const std::filesystem::path& file, Reading reading,
                                     const io::Extension& extension);

/// The same, or what the options hold in memory under that name.
std::vector<Document> documents_named(const std::filesystem::path& file, Reading reading,
                                      const io::ReadOptions& options);

/// The same for the files in a ZIP archive, named by their entries.
std::vector<Document> read_archive(std::string_view bytes, Reading reading,
                                   const io::Extension& extension);

}  // namespace boustro::detail
