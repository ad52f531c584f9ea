#include "support/testing.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <random>

namespace boustro::test {

std::string faults_of(const Plan& plan, const PlainSite& site, const PlannerOptions& options,
                      const std::vector<Path>& flown) {
  const std::vector<Path> paths = flown_paths(plan, options);
  std::vector<Path> covering = paths;
  covering.insert(covering.end(), flown.begin(), flown.end());
  const FreeSpace free_space{site, options.clearance_m(), options.sweep_distance};
  return unsafe_place(site, paths, options.clearance_m()) +
         uncovered_place(free_space.target(), covering, options.sweep_distance);
}

void check_property(const std::function<std::string(const Pick&)>& property,
                    std::span<const std::string_view> excuses) {
  static std::string usual = "RC_PARAMS=seed=1 max_success=40";
  if (std::getenv("RC_PARAMS") == nullptr) putenv(usual.data());
  int cases = 0;
  int excused = 0;
  EXPECT_TRUE(rc::check([&] {
    ++cases;
    try {
      const std::string fault =
          property([](int below) { return *rc::gen::resize(100, rc::gen::inRange(0, below)); });
      if (!fault.empty()) RC_FAIL(fault);
    } catch (const Error& error) {
      if (!is_excused(error, excuses)) throw;
      ++excused;
    }
  }));
  EXPECT_LT(2 * excused, cases) << "too many cases were refused to show anything";
}

Scratch::Scratch() {
  do {
    folder = std::filesystem::temp_directory_path() /
             detail::join("boustro-test-", std::random_device{}());
  } while (!std::filesystem::create_directory(folder));
}

Scratch::~Scratch() { std::filesystem::remove_all(folder); }

std::filesystem::path Scratch::put(const std::string& name, const std::string& content) {
  std::ofstream{folder / name, std::ios::binary} << content;
  return folder / name;
}

std::string Scratch::get(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream{folder / name, std::ios::binary}.rdbuf();
  return content.str();
}

std::vector<std::string> Scratch::names() const {
  std::vector<std::string> found;
  for (const auto& entry : std::filesystem::directory_iterator{folder})
    found.push_back(entry.path().filename().string());
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace boustro::test
