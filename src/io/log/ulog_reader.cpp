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

/// Of size 0 for a nested type, which none of our topics has.
BinaryField ulog_field(std::string_view type) {
  if (is_in("bool char int8_t uint8_t", type)) return BinaryField::of<std::uint8_t>();
  if (is_in("int16_t uint16_t", type)) return BinaryField::of<std::int16_t>();
  if (is_in("int32_t uint32_t", type)) return BinaryField::of<std::int32_t>();
  if (is_in("int64_t uint64_t", type)) return BinaryField::of<std::int64_t>();
  if (type == "float") return BinaryField::of<float>();
  return type == "double" ? BinaryField::of<double>() : BinaryField{};
}

/// The layout of a topic, from a list like "uint64_t timestamp;float[3] q;".
struct Topic {
  Topic(std::string_view topic_name, std::string_view fields) : name(topic_name) {
    std::size_t offset = 0;
    for (const std::string_view entry : words_of(fields, ";")) {
      const std::vector<std::string_view> words = words_of(entry, " []");
      BinaryField field = words.size() < 2 ? BinaryField{} : ulog_field(words[0]);
      if (field.size == 0) break;
      const double count = words.size() > 2 ? to_number(words[1]).value_or(0) : 1;
      field.offset = offset;
      offset += field.size * static_cast<std::size_t>(std::clamp(count, 0.0, 65536.0));
      if (words.back() == "timestamp") time_us = field;
      if (is_in("lat latitude_deg", words.back())) latitude = field;
      if (is_in("lon longitude_deg", words.back())) longitude = field;
      if (is_in("fix_type armed lat_lon_valid", words.back())) state = field;
    }
  }

  void pass_on(std::string_view data, AutopilotLog& log) const {
    const double time_s = time_us.in(data, NAN) * 1e-6;
    const double unit_deg = latitude.size == sizeof(double) ? 1 : 1e-7;
    const Point place = Point{longitude.in(data), latitude.in(data)} * unit_deg;
    if (name == "vehicle_global_position") log.add_estimate(time_s, place, state.in(data, 1) != 0);
    if (name == "vehicle_gps_position") log.add_receiver(0, time_s, place, state.in(data));
    if (name == "actuator_armed") log.set_armed(state.in(data) != 0, state.in(data) != 0);
  }

  std::string name;
  BinaryField time_us, latitude, longitude, state;
};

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
  std::map<std::string, Topic, std::less<>> topics;
  std::map<std::uint16_t, const Topic*> subscribed;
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
      const std::string_view name = body.substr(0, body.find(':'));
      if (is_in("vehicle_global_position vehicle_gps_position actuator_armed", name))
        topics.try_emplace(std::string{name}, name, body.substr(body.find(':') + 1));
    } else if (type == 'A' && size > 3 && body[0] == 0) {
      if (const auto topic = topics.find(body.substr(3)); topic != topics.end())
        subscribed[number_in<std::uint16_t>(body, 1)] = &topic->second;
    } else if (type == 'D' && size > 2) {
      if (const auto topic = subscribed.find(number_in<std::uint16_t>(body, 0));
          topic != subscribed.end()) {
        topic->second->pass_on(body.substr(2), log);
      }
    }
    window.skip(kMessageHead + size);
  }
  return log.finish();
}

}  // namespace boustro::detail
