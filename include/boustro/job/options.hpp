#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "boustro/job/settings.hpp"
#include "boustro/support/message.hpp"

namespace boustro::job {

/// One row of the table from which every front end makes its flags, fields or parameters.
struct Option {
  enum class Kind {
    quantity,  ///< A number, in the unit of `form` unless another follows it.
    count,
    text,
    choice,  ///< One of `form`, which bars part.
    flag,    ///< Takes "true" or "false".
    file,
    files,  ///< Each set() adds one.
  };

  /// As on the command line: "--speed".
  std::string name;
  Kind kind;
  /// Its unit or its shape, for the help: "M/S".
  std::string form;
  std::string help;
  /// Throws InputError.
  std::function<void(Settings&, std::string_view)> assign;
  /// As text. Empty if it has none, or if that depends on other options.
  std::string default_value{};
  std::string group{};
  std::string alias{};
  /// The names of an option that it needs, and of one that it cannot go with.
  std::string needs{};
  std::string excludes{};
  /// Nothing if both commands take it.
  std::optional<Command> only_for{};
  /// Whether each set() adds a value, as it does for every Kind::files.
  bool repeats = false;
};

/// The Naming of a job: "--speed".
std::string flag_of(Setting setting);

/// The name where dashes will not do, as in Python and ROS: "sweep_distance".
std::string keyword_of(std::string_view name);

/// A message with each option in it named as `rename` has it.
std::string reworded(std::string_view message,
                     const std::function<std::string(std::string_view)>& rename = keyword_of);

/// In the order of the help. The site's own files are Settings::files.areas.
std::span<const Option> options();

/// Sets an option from text like "100ft". Throws an InputError that names the option and the cure.
void set(Settings& settings, std::string_view name, std::string_view text);

/// Throws InputError if the options that were set do not go together.
void check(const Settings& settings);

}  // namespace boustro::job
