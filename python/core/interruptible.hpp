#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <stop_token>

namespace boustro::python {

using ProgressSink = std::function<void(double)>;

/// Runs `work` in a thread of its own, without the interpreter lock. The caller's thread handles
/// signals and calls `on_progress`; if either raises, the work is stopped first.
template <std::invocable<std::stop_token, ProgressSink> Work>
auto interruptibly(Work work, const pybind11::object& on_progress = pybind11::none{}) {
  constexpr std::chrono::milliseconds kTick{40};
  std::stop_source stop;
  std::atomic<double> share = 0;
  auto outcome = std::async(std::launch::async, std::move(work), stop.get_token(),
                            ProgressSink{[&](double now) { share = now; }});
  const auto wait = [&] {
    const pybind11::gil_scoped_release unlocked;
    return outcome.wait_for(kTick) == std::future_status::ready;
  };
  try {
    double told = 0;
    for (bool is_done = false; !is_done;) {
      is_done = wait();
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set{};
      if (!on_progress.is_none() && share > told) on_progress(told = share);
    }
  } catch (const pybind11::error_already_set&) {
    stop.request_stop();
    const pybind11::gil_scoped_release unlocked;
    outcome.wait();
    throw;
  }
  return outcome.get();
}

}  // namespace boustro::python
