#include <ogrsf_frmts.h>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "gdal/session.hpp"
#include "io/read/encoding.hpp"
#include "io/read/text_input.hpp"
#include "io/zip_archive.hpp"

namespace boustro::detail {
namespace {

void append_cell(std::string_view cell, std::string& text) {
  text += '"';
  for (const char c : cell) {
    text += c == '\t' || c == '\n' || c == '\r' ? ' ' : c;
    if (c == '"') text += c;
  }
  text += "\"\t";
}

}  // namespace

Drawing read_spreadsheet(const std::filesystem::path& file) {
  const GdalSession session;
  const std::string suffix = lower_case(file.extension().string());
  const std::string driver = suffix == ".ods" ? "ODS" : (suffix == ".xls" ? "XLS" : "XLSX");
  // Every row as it stands: the table reader finds the header, and GDAL would guess at types.
  const CPLConfigOptionSetter no_header{join("OGR_", driver, "_HEADERS").c_str(), "DISABLE", false};
  const CPLConfigOptionSetter as_text{join("OGR_", driver, "_FIELD_TYPES").c_str(), "STRING",
                                      false};
  const GDALDatasetUniquePtr dataset =
      GdalSession::open(file, GDAL_OF_VECTOR, "save it again, or as CSV", driver.c_str());
  Drawing drawing;
  std::size_t bytes = 0;
  for (OGRLayer* layer : dataset->GetLayers()) {
    std::string text;
    for (const auto& row : *layer) {
      for (int column = 0; column < row->GetFieldCount(); ++column)
        append_cell(row->GetFieldAsString(column), text);
      text += '\n';
      if (bytes + text.size() > limits::kUnpackedBytes) throw too_large_unpacked();
    }
    bytes += text.size();
    if (!text.empty()) drawing.sheets.push_back({layer->GetName(), decoded(text)});
  }
  if (CPLGetLastErrorType() >= CE_Failure || drawing.sheets.empty())
    throw InputError("it is empty, damaged or cut off; save it again, or as CSV");
  return drawing;
}

}  // namespace boustro::detail
