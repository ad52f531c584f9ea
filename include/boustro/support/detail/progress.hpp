#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <stop_token>

namespace boustro::detail {

/// One part of the search's view of the caller's progress callback and stop token.
class Progress {
 public:
  /// The whole search.
  class Sink {
   public:
    Sink(std::function<void(double)> listener, std::stop_token stop)
        : listener_(std::move(listener)), stop_(std::move(stop)) {}
    [[nodiscard]] Progress all() { return {*this, 0, 1}; }

   private:
    friend Progress;
    std::function<void(double)> listener_;
    std::stop_token stop_;
    std::mutex mutex_;
    double reported_ = -1;
  };

  /// The part from one share of this one to another.
  [[nodiscard]] Progress part(double from, double to) const {
    return {*sink_, overall(from), overall(to)};
  }

  /// Reports the share of this part that is done. False once the search should end.
  [[nodiscard]] bool go_on(double share) const {
    report(share);
    return !stop().stop_requested();
  }

  void report(double share) const {
    if (!sink_->listener_) return;
    const std::scoped_lock lock{sink_->mutex_};
    const double done = overall(share);
    if (done >= std::min(sink_->reported_ + 0.005, 1.0) && done > sink_->reported_) {
      sink_->listener_(sink_->reported_ = done);
    }
  }

  [[nodiscard]] const std::stop_token& stop() const { return sink_->stop_; }

 private:
  Progress(Sink& sink, double from, double to) : sink_(&sink), from_(from), to_(to) {}
  [[nodiscard]] double overall(double share) const { return from_ + (to_ - from_) * share; }

  Sink* sink_;
  double from_;
  double to_;
};

}  // namespace boustro::detail
