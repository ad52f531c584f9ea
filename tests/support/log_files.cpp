#include "support/log_files.hpp"

#include <cmath>
#include <cstdint>

namespace boustro::test {
namespace {

template <class... Numbers>
requires(std::is_arithmetic_v<Numbers>&&...) std::string packed(Numbers... numbers) {
  std::string bytes;
  (bytes.append(reinterpret_cast<const char*>(&numbers), sizeof numbers), ...);
  return bytes;
}

char byte_of(std::size_t value) { return static_cast<char>(value); }
std::int32_t e7(double degrees) { return static_cast<std::int32_t>(std::lround(degrees * 1e7)); }
std::int64_t micros(const LoggedFix& fix) { return std::llround(fix.time_s * 1e6); }
char fix_type(const LoggedFix& fix) { return fix.has_fix ? 3 : 1; }

std::string padded(std::string text, std::size_t size) {
  text.resize(size);
  return text;
}

std::string dataflash_record(std::size_t id, const std::string& body) {
  return "\xA3\x95" + packed(byte_of(id)) + body;
}

std::string mavlink_packet(bool is_old, char message, char crc_extra, std::string payload) {
  while (!is_old && payload.size() > 1 && payload.back() == 0) payload.pop_back();
  const char size = byte_of(payload.size());
  const std::string body =
      (is_old ? packed(size, '\0', '\1', '\1', message)
              : packed(size, '\0', '\0', '\0', '\1', '\1', message, '\0', '\0')) +
      payload;
  unsigned crc = 0xFFFF;
  for (const char c : body + crc_extra) {
    crc ^= static_cast<unsigned char>(c);
    for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) != 0 ? 0x8408U : 0U);
  }
  return padded("", 8) + (is_old ? '\xFE' : '\xFD') + body +
         packed(static_cast<std::uint16_t>(crc));
}

std::string ulog_message(char type, const std::string& body) {
  return packed(static_cast<std::uint16_t>(body.size()), type) + body;
}

/// `receiver` is the format of that topic, and `reading` gives its data.
std::string ulog_with(const std::vector<LoggedFix>& fixes, const std::string& receiver,
                      std::string (*reading)(const LoggedFix&)) {
  std::string log = padded("ULog\x01\x12\x35\x01", 16);
  log += ulog_message('F',
                      "sensor_gnss:uint64_t timestamp;double latitude;double longitude;uint8_t "
                      "fix_type;uint8_t[7] _padding0;");
  const std::string position =
      "vehicle_global_position:uint64_t timestamp;float[2] other;double lat;double lon;float alt;";
  std::int16_t id = 0;
  for (const std::string& format : std::vector<std::string>{
           "actuator_armed:uint64_t timestamp;bool armed;", receiver, position,
           "home_position:uint64_t timestamp;float alt;",
           "battery_status:uint64_t timestamp;float voltage_v;float current_a;"}) {
    log += ulog_message('F', format) +
           ulog_message('A', packed('\0', id++) + format.substr(0, format.find(':')));
  }
  log += ulog_message('D', packed(std::int16_t{3}, std::int64_t{0}, 400.0F));
  for (const LoggedFix& fix : fixes) {
    log += ulog_message('D', packed(std::int16_t{0}, micros(fix), fix.is_armed));
    log += ulog_message('D', packed(std::int16_t{4}, micros(fix), 20.0F, fix.amps));
    log += ulog_message('D', packed(std::int16_t{1}, micros(fix)) + reading(fix));
    log += ulog_message('D', packed(std::int16_t{2}, micros(fix), 1.0F, 2.0F, fix.lat, fix.lon,
                                    400 + fix.height_m));
    log += ulog_message('S', "\x2F\x73\x13\x20\x25\x0C\xBB\x12");
  }
  return log;
}

}  // namespace

std::string dataflash_of(const std::vector<LoggedFix>& fixes) {
  const auto format = [](char id, char size, const char* name, const char* codes,
                         const char* columns) {
    return dataflash_record(
        128, packed(id, size) + padded(name, 4) + padded(codes, 16) + padded(columns, 64));
  };
  std::string log = format(1, 23, "POS", "QfLL", "TimeUS,RelHomeAlt,Lat,Lng") +
                    format(2, 21, "GPS", "QBBLL", "TimeUS,I,Status,Lat,Lng") +
                    format(3, 12, "EV", "QB", "TimeUS,Id") +
                    format(4, 20, "BAT", "QBff", "TimeUS,Instance,Volt,Curr");
  bool is_armed = false;
  for (const LoggedFix& fix : fixes) {
    if (fix.is_armed != is_armed)
      log += dataflash_record(3, packed(micros(fix), byte_of(fix.is_armed ? 10 : 11)));
    is_armed = fix.is_armed;
    if (fix.amps > 0) {
      log += dataflash_record(4, packed(micros(fix), '\0', 20.0F, fix.amps));
      log += dataflash_record(4, packed(micros(fix), '\1', 5.0F, 1.0F));
    }
    log += dataflash_record(2, packed(micros(fix), '\0', fix_type(fix), e7(fix.lat), e7(fix.lon)));
    log += dataflash_record(1, packed(micros(fix), fix.height_m, e7(fix.lat), e7(fix.lon)));
  }
  return log;
}

std::string tlog_of_mission(const std::vector<std::pair<std::uint16_t, float>>& items) {
  std::string log =
      mavlink_packet(false, 44, '\xDD', packed(static_cast<std::uint16_t>(items.size())));
  for (std::uint16_t number = 0; const auto& [command, value] : items)
    log +=
        mavlink_packet(false, 73, 38, padded(packed(0.0F, value), 28) + packed(number++, command));
  return log;
}

std::string tlog_of(const std::vector<LoggedFix>& fixes) {
  std::string log;
  bool is_old = false;
  for (const LoggedFix& fix : fixes) {
    is_old = !is_old;
    log += mavlink_packet(is_old, 0, 50,
                          packed(0, '\2', '\3', byte_of(fix.is_armed ? 128 : 0), '\4', '\3'));
    log += mavlink_packet(
        is_old, 24, 24,
        padded(packed(micros(fix), e7(fix.lat), e7(fix.lon)), 28) + fix_type(fix) + '\0');
    if (fix.amps > 0) {
      log +=
          mavlink_packet(is_old, 1, 124,
                         padded(padded("", 14) + packed(std::uint16_t{20'000},
                                                        static_cast<std::int16_t>(100 * fix.amps)),
                                31));
    }
    log += mavlink_packet(is_old, 42, 28, packed(fix.item));
    log += mavlink_packet(is_old, 30, 39, padded("attitude", 28));
    log += mavlink_packet(
        is_old, 33, 104,
        padded(packed(static_cast<std::int32_t>(micros(fix) / 1000), e7(fix.lat), e7(fix.lon), 0,
                      static_cast<std::int32_t>(1000 * fix.height_m)),
               28));
  }
  return log;
}

std::string ulog_of(const std::vector<LoggedFix>& fixes) {
  return ulog_with(
      fixes, "vehicle_gps_position:uint64_t timestamp;int32_t lat;int32_t lon;uint8_t fix_type;",
      [](const LoggedFix& fix) { return packed(e7(fix.lat), e7(fix.lon), fix_type(fix)); });
}

std::string ulog_with_gnss_of(const std::vector<LoggedFix>& fixes) {
  return ulog_with(fixes,
                   "vehicle_gnss:uint64_t timestamp;sensor_gnss receiver;float[3] antenna_offset;",
                   [](const LoggedFix& fix) {
                     return padded(packed(micros(fix), fix.lat, fix.lon, fix_type(fix)), 44);
                   });
}

}  // namespace boustro::test
