#include <array>

#include "boustro/support/error.hpp"
#include "io/log/autopilot_log.hpp"
#include "io/log/bytes.hpp"
#include "io/log/clock.hpp"
#include "io/log/log_readers.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kRecordMark = "\xA3\x95";
constexpr std::size_t kRecordHead = 3;
constexpr std::size_t kFormatId = 128;
constexpr std::size_t kFormatSize = 89;

BinaryField dataflash_field(char code) {
  const auto is = [&](std::string_view codes) { return codes.find(code) != std::string::npos; };
  if (is("bBM")) return BinaryField::of<std::uint8_t>();
  if (is("iLe")) return BinaryField::of<std::int32_t>();
  if (is("IE")) return BinaryField::of<std::uint32_t>();
  if (is("qQ")) return BinaryField::of<std::int64_t>();
  if (is("H")) return BinaryField::of<std::uint16_t>();
  if (is("hcCg")) return {2};
  if (is("f")) return BinaryField::of<float>();
  if (is("n")) return {4};
  if (is("d")) return {8};
  return {is("N") ? 16U : 64U};
}

/// What a FMT record says of another kind of record.
struct RecordFormat {
  RecordFormat() = default;
  explicit RecordFormat(std::string_view record) : size(byte_in(record, 4)) {
    const auto text = [&](std::size_t at, std::size_t count) {
      return record.substr(at, std::min(count, record.find('\0', at) - at));
    };
    name = text(5, 4);
    const std::string_view codes = text(9, 16);
    const std::vector<std::string_view> columns = words_of(text(25, 64), ",");
    std::size_t offset = kRecordHead;
    for (std::size_t i = 0; i < std::min(codes.size(), columns.size()); ++i) {
      BinaryField field = dataflash_field(codes[i]);
      field.offset = std::exchange(offset, offset + field.size);
      if (columns[i] == "TimeUS") time_us = field;
      if (columns[i] == "Lat") latitude = field;
      if (columns[i] == "Lng") longitude = field;
      if (columns[i] == "RelHomeAlt") height_m = field;
      if (is_in("I Inst Instance", columns[i])) instance = field;
      if (columns[i] == "GWk") gps_week = field;
      if (columns[i] == "GMS") gps_ms = field;
      if (columns[i] == "Volt") volts = field;
      if (columns[i] == "Curr") amps = field;
      if (columns[i] == "Status" || columns[i] == "ArmState" || columns[i] == "Id") state = field;
    }
  }

  void pass_on(std::string_view record, AutopilotLog& log) const {
    constexpr double kArmedEvent = 10;
    constexpr double kDisarmedEvent = 11;
    const double time_s = time_us.in(record, NAN) * 1e-6;
    const Point place = Point{longitude.in(record), latitude.in(record)} * 1e-7;
    const double value = state.in(record);
    if (name == "POS") log.add_estimate(time_s, place, height_m.in(record, NAN));
    if (name == "GPS" || name == "GPS2")
      log.add_receiver(name == "GPS" ? instance.in(record) : 1, time_s, place, value);
    if (name == "GPS" && value >= 3)
      log.set_date(time_s, gps_time_s(gps_week.in(record), gps_ms.in(record)*1e-3));
    if (name == "BAT" && instance.in(record) == 0)
      log.set_battery(volts.in(record, NAN), amps.in(record, NAN));
    if (name == "ARM") log.set_armed(value != 0, value == 0);
    if (name == "EV" && (value == kArmedEvent || value == kDisarmedEvent))
      log.set_armed(value == kArmedEvent, value != kArmedEvent);
  }

  std::size_t size = 0;
  std::string name;
  BinaryField time_us, latitude, longitude, height_m, instance, state, volts, amps, gps_week,
      gps_ms;
};

}  // namespace

Drawing read_dataflash(std::istream& bytes) {
  ByteWindow window{bytes};
  std::array<RecordFormat, 256> formats;
  AutopilotLog log;
  bool has_formats = false;
  for (std::string_view head; (head = window.peek(kRecordHead)).size() == kRecordHead;) {
    const std::size_t id = byte_in(head, 2);
    const std::size_t size = id == kFormatId ? kFormatSize : formats.at(id).size;
    const std::string_view record = window.peek(size + kRecordMark.size());
    if (record.size() < size) break;
    // Records have no checksum, so a whole one is known by the mark of the next.
    if (size < kRecordHead || !record.starts_with(kRecordMark) ||
        !kRecordMark.starts_with(record.substr(size))) {
      log.add_damage(1);
      window.skip(1);
      continue;
    }
    if (id == kFormatId) {
      formats.at(byte_in(record, 3)) = RecordFormat{record};
      has_formats = true;
    } else {
      formats.at(id).pass_on(record, log);
    }
    window.skip(size);
  }
  if (!has_formats)
    throw InputError("this is not an ArduPilot log; download the .BIN from the aircraft again");
  return log.finish();
}

}  // namespace boustro::detail
