#include "io/log/recorder.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {

Recorder::Recorder(Drawing blank, Recording::Clock clock) : drawing_(std::move(blank)) {
  drawing_.recordings.push_back({.clock = clock});
}

void Recorder::add(double time, Point position) {
  if (!(std::abs(time) < 1e30)) return add_unfixed();
  check_fix_count(++fixes_);
  Recording& recording = drawing_.recordings.back();
  recording.points.push_back(position);
  recording.times.push_back(time);
  recording.rows.push_back(row_++);
}

void Recorder::add_place(double time, Point lon_lat) {
  constexpr double kNullIslandDeg = 1e-6;
  const bool is_null = std::abs(lon_lat.x) < kNullIslandDeg && std::abs(lon_lat.y) < kNullIslandDeg;
  if (is_null || !(std::abs(lon_lat.x) <= 360 && std::abs(lon_lat.y) <= 90)) return add_unfixed();
  add(time, lon_lat);
}

void Recorder::add_unfixed() {
  ++drawing_.recordings.back().unfixed;
  ++row_;
}

void Recorder::begin_another() {
  if (!drawing_.recordings.back().points.empty())
    drawing_.recordings.push_back({.clock = drawing_.recordings.back().clock});
}

Drawing Recorder::finish() {
  std::vector<Recording>& recordings = drawing_.recordings;
  if (recordings.back().points.empty()) {
    if (recordings.size() > 1) recordings.front().unfixed += recordings.back().unfixed;
    recordings.pop_back();
  }
  return std::move(drawing_);
}

void check_fix_count(std::size_t fixes) {
  if (fixes > limits::kLogFixes) {
    throw InputError(join("it has more fixes than the limit of ", limits::kLogFixes,
                          "; split it, and give each part"));
  }
}

}  // namespace boustro::detail
