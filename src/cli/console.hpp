#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "boustro/job/job.hpp"

namespace boustro::cli {

/// To standard output.
void print_lines(const std::vector<std::string>& lines);
void print_summary(const job::Result& result);
void print_verdict(const job::Result& result, const PlainSite& site);
void print_equipment();
void print_written(const io::Written& written);

/// To standard error.
void print_warnings(std::span<const std::string> warnings);
/// Draws a bar if standard error is a terminal, and else is empty.
std::function<void(double)> progress_bar();
void clear_progress_bar();

}  // namespace boustro::cli
