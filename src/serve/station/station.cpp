#include "serve/station/station.hpp"

#include <condition_variable>

#include "boustro/job/failure.hpp"
#include "io/temporary_folder.hpp"

namespace boustro::serve {
namespace {

using link::Seconds;
using nlohmann::json;

constexpr Seconds kGlance{0.1};
/// Three heartbeats.
constexpr Seconds kLongestSilence{3};

/// Breaks as soon as a stop is requested, whatever is waited for.
class StoppableChannel : public link::Channel {
 public:
  StoppableChannel(std::unique_ptr<Channel> channel, std::stop_token stop)
      : channel_(std::move(channel)), stop_(std::move(stop)) {}

  void send(std::string_view bytes) override { channel_->send(bytes); }
  std::string receive(Seconds longest) override {
    if (stop_.stop_requested()) throw link::LinkError("the link was closed");
    return channel_->receive(std::min(longest, kGlance));
  }

 private:
  std::unique_ptr<Channel> channel_;
  std::stop_token stop_;
};

job::OnThePad asked_of(link::Link& aircraft) {
  const link::Telemetry now = aircraft.telemetry();
  return {now.autopilot, now.is_wing,
          aircraft.parameters(job::parameters_to_ask(now.autopilot, now.is_wing)), now.position};
}

}  // namespace

void Station::tell(const std::function<void()>& edit) {
  const std::scoped_lock lock{mutex_};
  edit();
}

bool Station::is_heard() const {
  return is_wanted_ && failure_.empty() && telemetry_ && telemetry_->silence < kLongestSilence;
}

void Station::connect() {
  const std::scoped_lock lock{switching_};
  if (thread_.joinable()) return;
  tell([this] {
    is_wanted_ = true;
    failure_.clear();
    telemetry_.reset();
  });
  thread_ = std::jthread{[this](const std::stop_token& stop) { keep_linked(stop); }};
}

void Station::disconnect() {
  const std::scoped_lock lock{switching_};
  thread_ = {};
  tell([this] { is_wanted_ = false; });
}

void Station::send(std::string name, std::string plan) {
  const std::scoped_lock lock{mutex_};
  if (!is_heard()) throw Refusal{409, "the aircraft is not heard; connect to it first"};
  if (delivery_ && delivery_->stage < Delivery::Stage::sent)
    throw Refusal{409, "a mission is being sent; wait for that"};
  delivery_ = {std::move(name), std::move(plan)};
}

void Station::keep_linked(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    try {
      link::Link aircraft{std::make_unique<StoppableChannel>(link::open_channel(address_), stop)};
      aircraft.record(&logs_.stream());
      follow(aircraft);
    } catch (const std::exception&) {
      std::unique_lock lock{mutex_};
      failure_ = job::current_failure().message;
      if (delivery_ && delivery_->stage == Delivery::Stage::waiting)
        delivery_ = {delivery_->name, "", Delivery::Stage::failed, 0, {failure_}};
      std::condition_variable_any{}.wait_for(lock, stop, Seconds{1}, [] { return false; });
    }
  }
}

void Station::follow(link::Link& aircraft) {
  // Opening it again also finds a radio that was plugged in anew, or a sender's new port.
  constexpr Seconds kGivenUp{10};
  job::OnThePad on_pad = asked_of(aircraft);
  tell([&] { on_pad_ = std::move(on_pad); });
  for (link::Telemetry now; now.silence < kGivenUp;) {
    now = aircraft.follow(kGlance);
    logs_.note(now);
    std::optional<std::string> plan;
    tell([&] {
      telemetry_ = now;
      failure_.clear();
      if (!delivery_ || delivery_->stage != Delivery::Stage::waiting) return;
      delivery_->stage = Delivery::Stage::sending;
      plan = std::move(delivery_->plan);
    });
    if (plan) deliver(aircraft, *plan);
  }
  throw link::LinkError("the aircraft's heartbeat has stopped; check the radio");
}

void Station::deliver(link::Link& aircraft, const std::string& plan) {
  Delivery::Stage outcome = Delivery::Stage::sent;
  std::vector<std::string> messages;
  try {
    const detail::TemporaryFolder folder;
    const std::filesystem::path file = folder.path() / "mission.plan";
    std::ofstream{file} << plan;
    // They may have been changed since it was connected.
    const job::OnThePad on_pad = asked_of(aircraft);
    tell([&] { on_pad_ = on_pad; });
    const job::Preflight found = job::preflight(file, on_pad);
    if (!found.faults.empty()) throw link::LinkError("nothing was sent, as " + found.faults[0]);
    messages = aircraft.send(io::read_mission(file).mission,
                             [this](double share) { tell([&] { delivery_->share = share; }); });
    messages.insert(messages.begin(), found.warnings.begin(), found.warnings.end());
  } catch (const std::exception&) {
    outcome = Delivery::Stage::failed;
    messages = {job::current_failure().message};
  }
  tell([&] { delivery_ = {delivery_->name, "", outcome, 1, std::move(messages)}; });
}

json Station::status() const {
  constexpr std::array kStages{"sending", "sending", "sent", "failed"};
  json all{{"address", address_}, {"flights", logs_.untaken()}};
  const std::scoped_lock lock{mutex_};
  all.update({{"is_wanted", is_wanted_}, {"is_heard", is_heard()}, {"failure", failure_}});
  if (telemetry_) {
    all["aircraft"] = {
        {"autopilot", telemetry_->autopilot == io::Autopilot::px4 ? "PX4" : "ArduPilot"},
        {"is_wing", telemetry_->is_wing},
        {"is_armed", telemetry_->is_armed},
        {"height_m", telemetry_->height_m},
        {"parameters", on_pad_.parameter_file()}};
    if (const std::optional<io::LonLat> place = telemetry_->position)
      all["aircraft"]["place"] = {place->lon, place->lat};
  }
  if (delivery_) {
    all["delivery"] = {{"name", delivery_->name},
                       {"stage", kStages.at(static_cast<std::size_t>(delivery_->stage))},
                       {"share", delivery_->share},
                       {"messages", delivery_->messages}};
  }
  return all;
}

}  // namespace boustro::serve
