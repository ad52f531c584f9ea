#pragma once

#include <stdexcept>

namespace boustro {

/// The base of everything that boustro throws. `what()` is a sentence fit to show to a pilot.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, a site or an option is wrong. The program exits with status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input is sound, but no plan can keep its promises. The program exits with status 3.
class NoPlanError : public Error {
 public:
  using Error::Error;
};

}  // namespace boustro
