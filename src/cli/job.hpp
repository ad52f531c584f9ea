#pragma once

#include "cli/arguments.hpp"

namespace boustro::cli {

/// The arguments with their files read and their positions in the planning plane.
struct Job {
  /// Throws InputError.
  explicit Job(const Arguments& given);

  /// Adds what the file holds, and its warnings, to `loaded`.
  std::vector<Sortie> read_flights(const std::filesystem::path& file);

  io::ReadOptions read;
  io::LoadedSite loaded;
  PlannerOptions options;
  PlanRequest request;
  io::WriteOptions write;
};

}  // namespace boustro::cli
