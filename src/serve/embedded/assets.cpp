#include "serve/assets.hpp"

#include <map>

namespace boustro::serve {

std::optional<std::string_view> asset(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files{
#include "page_files.inc"
  };
  const auto file = files.find(name);
  return file == files.end() ? std::nullopt : std::optional{file->second};
}

}  // namespace boustro::serve
