#include "io/log/recorder.hpp"

#include <span>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {

Recorder::Recorder(Drawing blank, Recording::Clock clock) : drawing_(std::move(blank)) {
  drawing_.recordings.push_back({.clock = clock});
}

void Recorder::add(double time, Point position, double height_m) {
  if (!(std::abs(time) < 1e30)) return add_unfixed();
  check_fix_count(++fixes_);
  Recording& recording = drawing_.recordings.back();
  recording.points.push_back(position);
  recording.times.push_back(time);
  recording.heights_m.push_back(std::abs(height_m) < 1e5 ? static_cast<float>(height_m) : NAN);
  recording.watts.push_back(watts_);
  recording.is_payload_on.push_back(is_payload_on_);
  recording.rows.push_back(row_++);
}

void Recorder::add_place(double time, Point lon_lat, double height_m) {
  constexpr double kNullIslandDeg = 1e-6;
  const bool is_null = std::abs(lon_lat.x) < kNullIslandDeg && std::abs(lon_lat.y) < kNullIslandDeg;
  if (is_null || !(std::abs(lon_lat.x) <= 360 && std::abs(lon_lat.y) <= 90)) return add_unfixed();
  add(time, lon_lat, height_m);
}

void Recorder::add_unfixed() {
  ++drawing_.recordings.back().unfixed;
  ++row_;
}

void Recorder::begin_another() {
  if (const Recording& last = drawing_.recordings.back(); !last.points.empty())
    drawing_.recordings.push_back({.clock = last.clock, .datum = last.datum});
}

void Recorder::rejoin() {
  Recording& whole = drawing_.recordings.front();
  const auto append = [](auto& all, const auto& more) {
    all.insert(all.end(), more.begin(), more.end());
  };
  for (const Recording& part : std::span{drawing_.recordings}.subspan(1)) {
    append(whole.points, part.points);
    append(whole.times, part.times);
    append(whole.rows, part.rows);
    append(whole.heights_m, part.heights_m);
    append(whole.watts, part.watts);
    append(whole.is_payload_on, part.is_payload_on);
    whole.unfixed += part.unfixed;
  }
  drawing_.recordings.resize(1);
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
