#include <utility>

#include "boustro/support/error.hpp"
#include "io/log/clock.hpp"
#include "io/log/log_readers.hpp"
#include "io/log/recorder.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

/// The numbers that follow the key, as in "[latitude: 47.1]" or "GPS (8.5, 47.1, 19)".
std::vector<double> numbers_after(std::string_view line, std::string_view key) {
  std::vector<double> numbers;
  const std::size_t at = line.find(key);
  if (at == std::string_view::npos) return numbers;
  line.remove_prefix(at + key.size());
  // Without its closing bracket, a number may have lost digits.
  const std::size_t end = line.find_first_of("])");
  if (end == std::string_view::npos) return numbers;
  for (const std::string_view word : words_of(line.substr(0, end), " :(,")) {
    const std::optional<double> number = to_number(word);
    if (!number) break;
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace

Drawing read_srt(Lines& lines) {
  Recorder recorder;
  recorder.set_datum(Recording::Datum::take_off);
  std::optional<double> cue_s;  // Until the cue has given its position.
  bool has_bare_pairs = false;
  while (const std::optional<std::string_view> text = lines.next()) {
    if (const std::size_t arrow = text->find("-->"); arrow != std::string_view::npos) {
      if (cue_s) recorder.add_unfixed();
      cue_s = to_clock_s(trimmed(text->substr(0, arrow)));
      continue;
    }
    if (!cue_s) continue;
    const std::string line = lower_case(*text);
    const std::vector<double> latitude = numbers_after(line, "latitude");
    // Some aircraft misspell it.
    const std::vector<double> longitude =
        numbers_after(line, line.find("longt") == std::string::npos ? "longitude" : "longtitude");
    std::vector<double> pair = numbers_after(line, "gps");
    if (pair.size() < 2) pair = numbers_after(line, "rtk");
    if (!latitude.empty() && !longitude.empty()) {
      const std::vector<double> height_m = numbers_after(line, "rel_alt");
      recorder.add_place(*std::exchange(cue_s, {}), {longitude[0], latitude[0]},
                         height_m.empty() ? NAN : height_m[0]);
    } else if (pair.size() >= 2) {
      if (std::abs(pair[1]) > 90) std::swap(pair[0], pair[1]);
      recorder.add_place(*std::exchange(cue_s, {}), {pair[0], pair[1]});
      has_bare_pairs = true;
    }
  }
  if (recorder.fixes() == 0)
    throw InputError("its subtitles hold no position; give the .SRT that the aircraft recorded");
  Drawing drawing = recorder.finish();
  drawing.recordings[0].may_be_swapped = has_bare_pairs;
  return drawing;
}

}  // namespace boustro::detail
