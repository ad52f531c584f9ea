#pragma once

#include <functional>
#include <iosfwd>
#include <map>
#include <span>

#include "boustro/io/mission.hpp"
#include "boustro/link/channel.hpp"

namespace boustro::detail {
class Conversation;
}

namespace boustro::link {

/// The latest that an aircraft has said of itself.
struct Telemetry {
  io::Autopilot autopilot = io::Autopilot::ardupilot;
  /// A fixed wing or a VTOL.
  bool is_wing = false;
  bool is_armed = false;
  std::optional<io::LonLat> position{};
  /// Above home.
  double height_m = 0;
  /// The index in Mission::items of that which it is flying, once it has said.
  std::optional<std::size_t> item{};
  /// Since its last heartbeat. The rest is that old, or older.
  Seconds silence{};
};

/// Speaks MAVLink 2 to one aircraft. It never arms, launches, steers or sets a parameter, and sends
/// no heartbeat, whose end could set off a failsafe. Every call may throw LinkError.
class Link {
 public:
  /// Waits for the heartbeat of ArduPilot or PX4. `patience` is how long the aircraft may then
  /// leave anything unanswered.
  explicit Link(std::unique_ptr<Channel> channel, Seconds patience = Seconds{8});
  /// As open_channel() takes it.
  explicit Link(std::string_view address) : Link(open_channel(address)) {}
  ~Link();

  [[nodiscard]] Telemetry telemetry() const;

  /// Those that it has, and whose answers arrive.
  std::map<std::string, double> parameters(std::span<const std::string> names);

  /// Uploads the items, the fence and the rally points, and reads each list back to compare. It
  /// refuses an armed aircraft. An empty fence, or no rally points, leave the aircraft's own in
  /// place; the warnings that it returns say so.
  std::vector<std::string> send(const io::Mission& mission,
                                const std::function<void(double)>& on_progress = {});

  /// From now on it writes all that it hears there as a .tlog, or with none stops. A log that has
  /// the mission, as send() reads it back, also tells where the payload was on.
  void record(std::ostream* tlog);

  /// Asks for its position, and listens for that long. With a stream, it records there meanwhile.
  Telemetry follow(Seconds time, std::ostream* tlog = nullptr);

 private:
  std::unique_ptr<detail::Conversation> conversation_;
  bool has_asked_ = false;
};

}  // namespace boustro::link
