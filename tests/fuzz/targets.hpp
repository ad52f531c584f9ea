#pragma once

#include <string>
#include <string_view>

namespace boustro::test {

/// Feeds bytes to the target that a folder of fuzz/seeds is named after. Returns a fault, or "".
/// It may refuse with an Error; anything else that it throws is let through.
std::string run_fuzz_target(const std::string& target, std::string_view bytes);

}  // namespace boustro::test
