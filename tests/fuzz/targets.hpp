#pragma once

#include <string>
#include <string_view>

namespace boustro::test {

/// Feeds bytes to the target that a folder of fuzz/seeds is named after. Returns a fault, or "".
/// A parser may refuse with an InputError, and a project with any Error. All else is let through.
std::string run_fuzz_target(const std::string& target, std::string_view bytes);

}  // namespace boustro::test
