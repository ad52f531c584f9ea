#pragma once

#include <nlohmann/json.hpp>

#include "boustro/job/job.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"
#include "support/testing.hpp"

namespace boustro::test {

using detail::join;
using nlohmann::json;

/// Runs jobs as the program would, on files in a scratch folder. A site in metres lies at 8 E, 0 N.
class Commands : public Scratch {
 protected:
  /// `words` are options parted by spaces, like "--speed=4 --steady -o=a.plan".
  job::Settings settings_for(job::Command command, const std::string& words) {
    job::Settings settings{.command = command, .files = {{put("site.wkt", site)}}};
    job::set(settings, "--origin", "8,0");
    if (command == job::Command::plan) job::set(settings, "--effort", "fast");
    for (const std::string_view word : detail::words_of(words)) {
      const std::string name{word.substr(0, word.find('='))};
      const std::string value{name == word ? "true" : word.substr(name.size() + 1)};
      const auto option = std::ranges::find(job::options(), name, &job::Option::name);
      const bool is_file = name == "-o" || (option != job::options().end() &&
                                            option->kind >= job::Option::Kind::file);
      job::set(settings, name, is_file ? (folder / value).string() : value);
    }
    return settings;
  }
  job::Result plan(const std::string& words) {
    return job::Job{settings_for(job::Command::plan, words)}.run();
  }
  job::Result verify(const std::string& words) {
    return job::Job{settings_for(job::Command::verify, words)}.run();
  }
  template <std::derived_from<Error> Kind = InputError>
  std::string refusal(const std::string& words) {
    return error_of<Kind>([&] { return plan(words); });
  }
  static io::LonLat place_of(Point point) { return io::LocalPlane{{8, 0}}.to_lon_lat(point); }

  std::string site = "POLYGON ((0 0, 100 0, 100 40, 0 40))";
};

}  // namespace boustro::test
