#pragma once

#include <memory>
#include <stdexcept>

#include "boustro/support/message.hpp"

namespace boustro {

/// The base of everything that boustro throws. `what()` is a sentence fit to show to a pilot.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  template <std::same_as<Message> Sentence>
  explicit Error(const Sentence& message)
      : runtime_error(message.text()), message_(std::make_shared<const Message>(message)) {}

  /// The same sentence, for a front end to fill in with its own names for the settings.
  [[nodiscard]] Message message() const { return message_ ? *message_ : Message{what()}; }

 private:
  std::shared_ptr<const Message> message_;  // Copying an exception must not throw.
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
