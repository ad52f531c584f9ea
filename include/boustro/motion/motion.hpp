#pragma once

#include <cassert>
#include <vector>

#include "boustro/motion/detail/defaults.hpp"
#include "boustro/motion/ideal_aircraft.hpp"
#include "boustro/motion/motion_model.hpp"
#include "boustro/motion/track.hpp"
#include "boustro/motion/wing_track.hpp"
#include "boustro/support/detail/shared.hpp"

namespace boustro {

enum class Turns {
  stop,
  /// Rounded wherever that is safe and complete.
  smooth,
};

/// Any MotionModel, chosen at run time, with what follows from it for a whole sortie.
/// `speed_m_s` is the cruising speed, for legs that name none of their own.
class Motion {
 public:
  template <class Model>
  requires(!std::same_as<Model, Motion> && MotionModel<Model>) constexpr Motion(Model model)
      : model_(new Holder<Model>{std::move(model)}), passing_(Model::kPassing) {}

  [[nodiscard]] Passing passing() const { return passing_; }
  /// Null if it holds another.
  template <MotionModel Model>
  [[nodiscard]] const Model* as() const {
    const auto* holder = dynamic_cast<const Holder<Model>*>(model_.get());
    return holder != nullptr ? &holder->model : nullptr;
  }

  [[nodiscard]] double leg_time_s(double length_m, double speed_m_s, double hold_s) const {
    return model_->leg_time_s(length_m, speed_m_s, hold_s);
  }
  [[nodiscard]] double priced_length_m(double length_m) const {
    return model_->priced_length_m(length_m);
  }
  [[nodiscard]] double saving_s(const Bend& bend) const { return model_->saving_s(bend); }
  void curve(const Bend& bend, std::span<TurnPoint> points) const { model_->curve(bend, points); }

  /// Seconds for each leg, with the hold at its end: that which ends at waypoint i + 1 is at index
  /// i. A turn counts half to either leg.
  [[nodiscard]] std::vector<double> leg_times_s(std::span<const Waypoint> waypoints,
                                                double speed_m_s) const {
    return model_->leg_times_s(waypoints, speed_m_s);
  }

  /// For each leg, in the same order. Its two ends overlap where it never cruises.
  [[nodiscard]] std::vector<Unsteady> unsteady(std::span<const Waypoint> waypoints,
                                               double speed_m_s) const {
    return model_->unsteady(waypoints, speed_m_s);
  }

  /// The same for either end of a long leg from rest to rest.
  [[nodiscard]] double ramp_m(double speed_m_s) const {
    if (passing_ == Passing::always) return 0;
    const std::array<Waypoint, 2> leg{{{}, {.x = detail::kLongLegM}}};
    const Unsteady ends = unsteady(leg, speed_m_s)[0];
    return std::max(ends.first_m, ends.last_m);
  }

  /// From the first waypoint to the last, with their holds.
  [[nodiscard]] Track track(std::span<const Waypoint> waypoints, double speed_m_s) const {
    assert(!waypoints.empty());
    return model_->track(waypoints, speed_m_s);
  }

  /// Empty unless it is a wing.
  [[nodiscard]] WingTrack fly(std::span<const Waypoint> waypoints, double airspeed_m_s) const {
    return model_->fly(waypoints, airspeed_m_s);
  }

 private:
  struct Base : detail::Counted {
    [[nodiscard]] virtual double leg_time_s(double length_m, double speed_m_s,
                                            double hold_s) const = 0;
    [[nodiscard]] virtual double priced_length_m(double length_m) const = 0;
    [[nodiscard]] virtual double saving_s(const Bend& bend) const = 0;
    virtual void curve(const Bend& bend, std::span<TurnPoint> points) const = 0;
    [[nodiscard]] virtual std::vector<double> leg_times_s(std::span<const Waypoint> waypoints,
                                                          double speed_m_s) const = 0;
    [[nodiscard]] virtual Track track(std::span<const Waypoint> waypoints,
                                      double speed_m_s) const = 0;
    [[nodiscard]] virtual std::vector<Unsteady> unsteady(std::span<const Waypoint> waypoints,
                                                         double speed_m_s) const = 0;
    [[nodiscard]] virtual WingTrack fly(std::span<const Waypoint> waypoints,
                                        double airspeed_m_s) const = 0;
  };

  template <MotionModel Model>
  struct Holder final : Base {
    static constexpr bool kIsWing = Model::kPassing == Passing::always;

    explicit Holder(Model given) : model(std::move(given)) {}

    [[nodiscard]] double leg_time_s(double length_m, double speed_m_s,
                                    double hold_s) const override {
      return model.leg_time_s(length_m, speed_m_s, hold_s);
    }
    [[nodiscard]] double priced_length_m(double length_m) const override {
      if constexpr (requires { model.priced_length_m(length_m); })
        length_m = model.priced_length_m(length_m);
      return length_m;
    }
    [[nodiscard]] double saving_s(const Bend& bend) const override { return model.saving_s(bend); }
    void curve(const Bend& bend, std::span<TurnPoint> points) const override {
      model.curve(bend, points);
    }
    [[nodiscard]] std::vector<double> leg_times_s(std::span<const Waypoint> waypoints,
                                                  double speed_m_s) const override {
      if constexpr (kIsWing) {
        return fly(waypoints, speed_m_s).leg_times_s();
      } else if constexpr (requires { model.leg_times_s(waypoints, speed_m_s); }) {
        return model.leg_times_s(waypoints, speed_m_s);
      } else {
        return detail::leg_times_by_savings(model, waypoints, speed_m_s);
      }
    }
    [[nodiscard]] Track track(std::span<const Waypoint> waypoints,
                              double speed_m_s) const override {
      if constexpr (kIsWing) {
        return fly(waypoints, speed_m_s).track(waypoints);
      } else if constexpr (requires { model.track(waypoints, speed_m_s); }) {
        return model.track(waypoints, speed_m_s);
      } else {
        return detail::track_by_times(model, waypoints, leg_times_s(waypoints, speed_m_s),
                                      speed_m_s);
      }
    }
    [[nodiscard]] std::vector<Unsteady> unsteady(std::span<const Waypoint> waypoints,
                                                 double speed_m_s) const override {
      if constexpr (kIsWing) {
        return fly(waypoints, speed_m_s).unsteady;
      } else if constexpr (requires { model.unsteady(waypoints, speed_m_s); }) {
        return model.unsteady(waypoints, speed_m_s);
      } else {
        return detail::unsteady_by_ramps(model, waypoints, speed_m_s);
      }
    }
    [[nodiscard]] WingTrack fly([[maybe_unused]] std::span<const Waypoint> waypoints,
                                [[maybe_unused]] double airspeed_m_s) const override {
      if constexpr (kIsWing) {
        return model.fly(waypoints, airspeed_m_s);
      } else {
        return {};
      }
    }

    Model model;
  };

  detail::Shared<Base> model_;
  Passing passing_;
};

}  // namespace boustro
