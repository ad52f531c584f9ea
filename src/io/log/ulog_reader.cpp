#include <algorithm>
#include <map>

#include "boustro/support/error.hpp"
#include "io/log/autopilot_log.hpp"
#include "io/log/bytes.hpp"
#include "io/log/log_readers.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kUlogMark = "ULog\x01\x12\x35";
constexpr std::size_t kUlogHead = 16;
constexpr std::size_t kMessageHead = 3;
constexpr std::string_view kSync = "\x2F\x73\x13\x20\x25\x0C\xBB\x12";

/// Of size 0 for a nested type.
BinaryField ulog_field(std::string_view type) {
  if (is_in("bool char int8_t uint8_t", type)) return BinaryField::of<std::uint8_t>();
  if (is_in("int16_t uint16_t", type)) return BinaryField::of<std::int16_t>();
  if (is_in("int32_t uint32_t", type)) return BinaryField::of<std::int32_t>();
  if (is_in("int64_t uint64_t", type)) return BinaryField::of<std::int64_t>();
  if (type == "float") return BinaryField::of<float>();
  return type == "double" ? BinaryField::of<double>() : BinaryField{};
}

/// By their names: lists like "uint64_t timestamp;float[3] q;".
using UlogFormats = std::map<std::string, std::string, std::less<>>;

/// The layout of a topic.
struct Topic {
  Topic(std::string_view topic_name, const UlogFormats& formats) : name(topic_name) {
    lay_out(name, formats, 0, 0);
  }

  /// Returns where the type ends, or nothing if that cannot be told.
  std::optional<std::size_t> lay_out(std::string_view type, const UlogFormats& formats,
                                     std::size_t offset, int depth) {
    constexpr int kDeepest = 1;
    const auto format = formats.find(type);
    if (format == formats.end() || depth > kDeepest) return std::nullopt;
    for (const std::string_view entry : words_of(format->second, ";")) {
      const std::vector<std::string_view> words = words_of(entry, " []");
      if (words.size() < 2) return std::nullopt;
      BinaryField field = ulog_field(words[0]);
      field.offset = offset;
      if (field.size == 0) {
        const std::optional<std::size_t> end = lay_out(words[0], formats, offset, depth + 1);
        if (!end) return std::nullopt;
        field.size = *end - offset;
      }
      const double count = words.size() > 2 ? to_number(words[1]).value_or(0) : 1;
      offset += field.size * static_cast<std::size_t>(std::clamp(count, 0.0, 65536.0));
      if (words.back() == "timestamp" && depth == 0) time_us = field;
      if (is_in("lat latitude latitude_deg", words.back())) latitude = field;
      if (is_in("lon longitude longitude_deg", words.back())) longitude = field;
      if (words.back() == "time_utc_usec") utc_us = field;
      if (words.back() == "alt") above_sea_m = field;
      if (words.back() == "voltage_v") volts = field;
      if (words.back() == "current_a") amps = field;
      if (is_in("fix_type armed lat_lon_valid", words.back())) state = field;
    }
    return offset;
  }

  void pass_on(std::string_view data, AutopilotLog& log, double& home_above_sea_m) const {
    constexpr double kExtrapolated = 8;
    const double time_s = time_us.in(data, NAN) * 1e-6;
    const double unit_deg = latitude.size == sizeof(double) ? 1 : 1e-7;
    const Point place = Point{longitude.in(data), latitude.in(data)} * unit_deg;
    if (name == "vehicle_global_position") {
      log.add_estimate(time_s, place, above_sea_m.in(data, NAN) - home_above_sea_m,
                       state.in(data, 1) != 0);
    } else if (name == "home_position") {
      home_above_sea_m = above_sea_m.in(data, NAN);
    } else if (name == "battery_status") {
      log.set_battery(volts.in(data, NAN), amps.in(data, NAN));
    } else if (name == "actuator_armed") {
      log.set_armed(state.in(data) != 0, state.in(data) != 0);
    } else {
      log.set_date(time_s, utc_us.in(data)*1e-6);
      log.add_receiver(0, time_s, place, state.in(data) == kExtrapolated ? 0 : state.in(data));
    }
  }

  std::string name;
  BinaryField time_us, latitude, longitude, above_sea_m, state, volts, amps, utc_us;
};

/// The receiver's topic is vehicle_gnss from September 2026 on.
constexpr std::string_view kUlogTopics =
    "vehicle_global_position vehicle_gps_position vehicle_gnss home_position actuator_armed "
    "battery_status";

/// After damage, reading goes on behind the next mark that PX4 writes for that purpose.
void skip_to_sync(ByteWindow& window, AutopilotLog& log) {
  for (std::string_view ahead; !(ahead = window.peek(kSync.size())).empty();) {
    window.skip(ahead == kSync ? kSync.size() : 1);
    if (ahead == kSync) return;
    log.add_damage(1);
  }
}

}  // namespace

Drawing read_ulog(std::istream& bytes) {
  ByteWindow window{bytes};
  if (const std::string_view head = window.peek(kUlogHead);
      head.size() < kUlogHead || !head.starts_with(kUlogMark)) {
    throw InputError("this is not a PX4 log, or is encrypted; download the .ulg again");
  }
  window.skip(kUlogHead);
  UlogFormats formats;
  std::map<std::uint16_t, Topic> subscribed;
  double home_above_sea_m = NAN;
  AutopilotLog log;
  for (std::string_view head; (head = window.peek(kMessageHead)).size() == kMessageHead;) {
    const char type = head[2];
    const std::size_t size = number_in<std::uint16_t>(head, 0);
    if (type < 'A' || type > 'Z' || size == 0) {
      skip_to_sync(window, log);
      continue;
    }
    const std::string_view body = window.peek(kMessageHead + size).substr(kMessageHead);
    if (body.size() < size) break;
    if (type == 'F') {
      formats.try_emplace(std::string{body.substr(0, body.find(':'))},
                          body.substr(body.find(':') + 1));
    } else if (type == 'A' && size > 3 && body[0] == 0) {
      if (is_in(kUlogTopics, body.substr(3)))
        subscribed.try_emplace(number_in<std::uint16_t>(body, 1), body.substr(3), formats);
    } else if (type == 'D' && size > 2) {
      if (const auto topic = subscribed.find(number_in<std::uint16_t>(body, 0));
          topic != subscribed.end()) {
        topic->second.pass_on(body.substr(2), log, home_above_sea_m);
      }
    }
    window.skip(kMessageHead + size);
  }
  return log.finish();
}

}  // namespace boustro::detail
