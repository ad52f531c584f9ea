#pragma once

#include "boustro/io/detail/drawing.hpp"
#include "io/read/lines.hpp"

/// The two things that a table can be. Both throw InputError.
namespace boustro::detail {

/// Outlines, obstacles, or a shape in WKT on each row.
Drawing read_site_table(Lines& lines);

/// A log, a list of waypoints or a Litchi mission.
Drawing read_path_table(Lines& lines);

class Table;
/// The first of the two, for a table that is open already.
Drawing shapes_in(Table& table);
/// Only Litchi has a column of curve sizes.
bool is_litchi(const Table& table);
Drawing read_litchi(Table& table);

}  // namespace boustro::detail
