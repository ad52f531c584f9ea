#pragma once

#include <istream>

#include "boustro/io/detail/drawing.hpp"
#include "io/read/lines.hpp"

/// Each streams its log, reads one that is cut off as far as it goes, and throws InputError.
namespace boustro::detail {

/// ArduPilot's .BIN.
Drawing read_dataflash(std::istream& bytes);
/// MAVLink telemetry, as ground stations record it.
Drawing read_tlog(std::istream& bytes);
/// PX4's .ulg.
Drawing read_ulog(std::istream& bytes);
/// The subtitles of a DJI video.
Drawing read_srt(Lines& lines);
/// A solution of RTKLIB's.
Drawing read_pos(Lines& lines);

}  // namespace boustro::detail
