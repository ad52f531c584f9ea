#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "boustro/planner/detail/engine.hpp"
#include "boustro/support/error.hpp"
#include "support/grid_case.hpp"
#include "support/oracle.hpp"

namespace boustro::test {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

inline constexpr PlannerOptions kFast{.sweep_distance = 3, .effort = Effort::fast};

inline Polygon box(double left, double bottom, double right, double top) {
  return {{{left, bottom}, {right, bottom}, {right, top}, {left, top}}};
}

template <Decomposer Decomp = LaneDecomposer, GtspSolver Solver = MemeticGtspSolver>
Plan plan_with(const PlainSite& site, const PlannerOptions& options,
               const PlanRequest& request = {}) {
  return detail::Engine<>{site, options, detail::method_of(Decomp{}, Solver{})}.plan(request);
}

inline Plan plan_with(const PlainSite& site, const PlannerOptions& options, const Vehicle& vehicle,
                      const PlanRequest& request) {
  return detail::Engine<>{site, options, vehicle,
                          detail::method_of(LaneDecomposer{}, MemeticGtspSolver{})}
      .plan(request);
}

/// What the oracle finds wrong with the plan, or "".
std::string faults_of(const Plan& plan, const PlainSite& site, const PlannerOptions& options,
                      const std::vector<Path>& flown = {});

/// The message of the error that `work` throws, or "no error".
template <std::derived_from<Error> Kind = InputError, std::invocable Work>
std::string error_of(Work work) {
  try {
    static_cast<void>(work());
  } catch (const Kind& error) {
    return error.what();
  }
  return "no error";
}

/// Has RapidCheck run `property` on choices of its own, and shrink them if it returns a fault. An
/// Error is a fault too, unless it has the words of an excuse. Most cases must need none.
void check_property(const std::function<std::string(const Pick&)>& property,
                    std::span<const std::string_view> excuses = {});

/// A folder that lasts for one test.
class Scratch : public ::testing::Test {
 protected:
  Scratch();
  ~Scratch() override;

  /// Returns the file's path.
  std::filesystem::path put(const std::string& name, const std::string& content);
  [[nodiscard]] std::string get(const std::string& name) const;
  /// Sorted.
  [[nodiscard]] std::vector<std::string> names() const;

  std::filesystem::path folder;
};

}  // namespace boustro::test
