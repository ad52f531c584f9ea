#include <algorithm>

#include "boustro/job/options.hpp"

namespace boustro::job {

std::string keyword_of(std::string_view name) {
  std::string keyword{name.substr(std::min(name.find_first_not_of('-'), name.size()))};
  std::ranges::replace(keyword, '-', '_');
  return keyword;
}

std::string reworded(std::string_view message,
                     const std::function<std::string(std::string_view)>& rename) {
  std::string result;
  for (std::size_t at = message.find("--"); at != std::string_view::npos; at = message.find("--")) {
    const std::size_t end = message.find_first_not_of("-abcdefghijklmnopqrstuvwxyz", at);
    const std::string_view name = message.substr(at, end - at);
    const bool is_option = std::ranges::find(options(), name, &Option::name) != options().end();
    result += message.substr(0, at);
    result += is_option ? rename(name) : std::string{name};
    message.remove_prefix(at + name.size());
  }
  return result += message;
}

}  // namespace boustro::job
