#pragma once

#include <filesystem>
#include <vector>

namespace boustro::serve {

/// Landlock came with Linux 5.13.
bool can_confine_files();

/// For good, this process can open no socket, run no program, change nothing outside its working
/// folder, and read nothing else but installed software and `readable`. Call it before any thread
/// starts. Throws InputError.
void confine(std::vector<std::filesystem::path> readable);

}  // namespace boustro::serve
