#pragma once

#include <concepts>
#include <string>

#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// Runs `work`, and puts the name of a file, a line or an option before any InputError from it.
template <std::invocable Work>
auto naming(const std::string& name, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(say(name, ": ", error.message()));
  }
}

}  // namespace boustro::detail
