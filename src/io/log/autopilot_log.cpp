#include "io/log/autopilot_log.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {

void AutopilotLog::add_estimate(double time_s, Point lon_lat, double height_m, bool is_valid) {
  if (is_armed_ == false) {
    ++grounded_;
  } else if (is_valid && (!has_fix_ || has_fix_->any())) {
    estimates_.add_place(time_s, lon_lat, height_m);
  } else {
    estimates_.add_unfixed();
  }
}

void AutopilotLog::add_receiver(double instance, double time_s, Point lon_lat, double fix_type) {
  constexpr double k3dFix = 3;
  if (!has_fix_) has_fix_.emplace();
  has_fix_->set(instance == 0 ? 0 : 1, fix_type >= k3dFix);
  if (instance != 0) return;
  if (is_armed_ == false) {
    ++grounded_;
  } else if (fix_type >= k3dFix) {
    receiver_.add_place(time_s, lon_lat);
  } else {
    receiver_.add_unfixed();
  }
}

void AutopilotLog::set_armed(bool is_armed, bool was_armed) {
  for (Recorder* recorder : {&estimates_, &receiver_}) {
    if (!is_armed_ && !was_armed) *recorder = Recorder{};
    if (!is_armed) recorder->begin_another();
  }
  is_armed_ = is_armed;
}

Drawing AutopilotLog::finish() {
  Drawing drawing = (estimates_.fixes() > 0 ? estimates_ : receiver_).finish();
  if (drawing.recordings.empty()) {
    throw InputError(grounded_ > 0
                         ? "the aircraft was never armed with a fix in it; give the log of a flight"
                         : "it holds no position with a fix; give the log of a flight");
  }
  for (Recording& flight : drawing.recordings) flight.datum = Recording::Datum::take_off;
  if (!has_fix_)
    drawing.warnings.emplace_back("it holds no receiver's status, so a lost fix would go unseen");
  if (damaged_bytes_ > 0)
    drawing.warnings.push_back(join("passed over ", counted(damaged_bytes_, "damaged byte")));
  return drawing;
}

}  // namespace boustro::detail
