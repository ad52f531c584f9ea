#include "io/write/proof_page.hpp"

#include <sha2.h>

#include <boost/algorithm/hex.hpp>
#include <set>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/verify/detail/coverage.hpp"
#include "io/log/clock.hpp"
#include "io/read/naming.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "io/write/covered_ground.hpp"
#include "io/write/page.hpp"
#include "io/write/picture.hpp"
#include "io/write/verdict.hpp"
#include "io/write/xml_output.hpp"

namespace boustro::detail {
namespace {

constexpr const char* kNotLogged = "not logged";

std::string sha256_of(const std::filesystem::path& file) {
  SHA2_CTX sum;
  SHA256Init(&sum);
  naming(file, [&] {
    std::ifstream stream = open_file(file);
    for (std::string bytes; stream.good(); bytes.clear()) {
      read_more(stream, 1 << 20, bytes);
      SHA256Update(&sum, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    }
  });
  std::array<std::uint8_t, SHA256_DIGEST_LENGTH> digest{};
  SHA256Final(digest.data(), &sum);
  std::string digits;
  boost::algorithm::hex_lower(digest, std::back_inserter(digits));
  return digits;
}

std::string place_on_earth(Point point, const io::Georeference& georeference) {
  if (!georeference.plane) return join(fixed(point.x, 2), ", ", fixed(point.y, 2));
  const auto [lon, lat] = georeference.plane->to_lon_lat(point);
  return join(fixed(std::abs(lat), 7), lat < 0 ? " S, " : " N, ", fixed(std::abs(lon), 7),
              lon < 0 ? " W" : " E");
}

/// With the site's own coordinates, if those are of a grid.
std::string place_of(Point point, const io::Georeference& georeference) {
  std::string place = place_on_earth(point, georeference);
  if (!georeference.own || georeference.own->is_geographic) return place;
  const Point own = georeference.to_own(point);
  return join(place, " (", fixed(own.x, 2), ", ", fixed(own.y, 2), ")");
}

/// Rounded down, so that only all of it is 100 %.
std::string percent(double part, double whole) {
  const double hundredths = std::floor(1e4 * part / whole + 1e-9);
  return hundredths >= 1e4 ? "100 %" : fixed(hundredths / 100, 2) + " %";
}

std::string metres(double length_m, int decimals) { return fixed(length_m, decimals) + " m"; }

std::string days_flown(const io::Proof& proof) {
  std::set<std::string> days;
  for (const io::Evidence& one : proof.evidence) {
    for (const io::FlightRecord& flight : one.flights) {
      if (flight.start_s) days.insert(date_and_time(*flight.start_s).substr(0, 10));
    }
  }
  if (days.empty()) return "on a day that the logs do not state beyond doubt, as 2026-05-01 would";
  return days.size() == 1 ? "on " + *days.begin()
                          : join("from ", *days.begin(), " to ", *days.rbegin());
}

std::string site_section(const io::Survey& survey) {
  constexpr std::size_t kMostCorners = 60;
  Path corners;
  for (const Polygon& area : survey.free_space.areas)
    corners.insert(corners.end(), area.outline.begin(), area.outline.end());
  const bool is_whole = corners.size() <= kMostCorners;
  if (const auto [low, high] = box_of(corners); !is_whole)
    corners = {low, {high.x, low.y}, high, {low.x, high.y}};
  std::string items;
  for (const Point corner : corners)
    items += join("<li>", place_of(corner, survey.georeference), "</li>\n");
  return join("<h2>The site</h2><p>", rounded_area(survey.plan.summary.drawn_m2), " m², beside ",
              counted(survey.free_space.no_fly.size(), "no-fly zone"), ". The corners of ",
              is_whole ? "its outline" : "the box round it",
              survey.georeference.plane ? ", on WGS 84" : ", in its own metres",
              ":</p><ol id='corners'>\n", items, "</ol>\n");
}

/// Of the flights' median heights.
std::optional<Interval> heights_flown_m(const io::Proof& proof) {
  std::optional<Interval> range_m;
  for (const io::Evidence& one : proof.evidence) {
    for (const io::FlightRecord& flight : one.flights) {
      if (!flight.heights) continue;
      const double own_m = flight.heights->median_m;
      const Interval before = range_m.value_or(Interval{own_m, own_m});
      range_m = {std::min(before.low, own_m), std::max(before.high, own_m)};
    }
  }
  return range_m;
}

std::string asked_and_flown(const io::Survey& survey, const io::Proof& proof) {
  const std::optional<Altitude>& altitude = survey.request.altitude;
  const std::optional<Interval> flown_m = heights_flown_m(proof);
  const auto scaled = [&](double factor) {
    const std::string low = fixed(flown_m->low * factor, 1);
    const std::string high = fixed(flown_m->high * factor, 1);
    return low == high ? join(low, " m") : join(low, " to ", high, " m");
  };
  std::string swath = join(survey.options.sweep_distance, " m are credited; no log measures it");
  if (proof.grows_with_height && altitude && flown_m)
    swath = join(scaled(proof.footprint_m / altitude->height_m), " at the height flown, of which ",
                 survey.options.sweep_distance, " m are credited");
  const char* datum =
      altitude && altitude->terrain ? " above the terrain" : " above the take-off point";
  return join(
      "<h2>Asked and flown</h2>",
      table(
          "terms", {"", "Asked", "Flown"},
          {{"Swath", join(proof.footprint_m, " m, in lanes ", proof.spacing_m, " m apart"), swath},
           {"Height", altitude ? join(altitude->height_m, " m") : "not stated, so any counts",
            flown_m ? scaled(1) + datum : kNotLogged},
           {"Distance from walls", join(survey.options.clearance_m(), " m"),
            metres(survey.plan.summary.least_clearance_m, 2) + " at least"}}));
}

std::vector<std::string> cells_of(const io::FlightRecord& flight,
                                  const std::filesystem::path& file) {
  const bool is_utc = is_in(".bin .tlog .ulg", lower_case(file.extension().string()));
  const auto& heights = flight.heights;
  return {escaped(file.filename().string()),
          flight.start_s
              ? join(date_and_time(*flight.start_s), " to ",
                     date_and_time(*flight.start_s + flight.duration_s.value_or(0)).substr(11),
                     is_utc ? " UTC" : " by its own clock")
              : kNotLogged,
          flight.duration_s ? duration(*flight.duration_s) : kNotLogged,
          heights ? join(metres(heights->median_m, 1), " (", fixed(heights->low_m, 1), " to ",
                         fixed(heights->high_m, 1), ")")
                  : kNotLogged,
          metres(flight.length_m, 0),
          flight.payload_on_m ? metres(*flight.payload_on_m, 0) : kNotLogged,
          metres(flight.counted_m, 0)};
}

std::string flights_section(const io::Proof& proof) {
  TableBody flights;
  TableBody files;
  for (const io::Evidence& one : proof.evidence) {
    for (const io::FlightRecord& flight : one.flights)
      flights.push_back(cells_of(flight, one.file));
    files.push_back({escaped(one.file.filename().string()) +
                         (one.is_log ? "" : " <b>is no log, but a plan that is taken as flown</b>"),
                     join("<code>", sha256_of(one.file), "</code>")});
  }
  return join(
      "<h2>The flights</h2>",
      table("flights", {"Log", "When", "Time", "Height", "Track", "Payload on", "Counted"},
            flights),
      "<p class='note'>A height is the median, and nine tenths of the track lie within its "
      "brackets. The payload is on where the mission had switched it on, and is taken as always on "
      "where that is not logged; no log shows that the sensor worked. Track counts where the "
      "payload was on, at the height asked, with a position fix.</p>\n<h2>The files</h2>",
      table("files", {"File", "SHA-256"}, files));
}

std::string gaps_section(const io::Survey& survey) {
  std::string items;
  for (const Polygon& gap : survey.plan.gaps) {
    items += join("<li>", place_of(point_inside(gap), survey.georeference), ": ",
                  rounded_area(area_m2(gap)), " m²</li>\n");
  }
  if (items.empty()) return "<h2>Gaps</h2><p>There is none.</p>\n";
  return join("<h2>Gaps</h2><p>A point within each, and its size.</p><ol id='gaps'>\n", items,
              "</ol>\n");
}

std::string violations_section(const io::Survey& survey, const std::vector<Violation>& violations) {
  std::string items;
  for (const Violation& violation : violations) {
    std::string what = join(metres(violation.clearance_m, 2), " from a wall");
    if (violation.clearance_m == 0) what = "at a wall, or past it";
    if (violation.headroom_m) what = low_pass_of(violation);
    const Point at = lerp(violation.stretch.from, violation.stretch.to, 0.5);
    items += join("<li>", place_of(at, survey.georeference), ": ", what, "</li>\n");
  }
  return items.empty() ? "" : join("<h2>Violations</h2><ol id='violations'>\n", items, "</ol>\n");
}

}  // namespace

std::string proof_head(const io::Survey& survey, const io::WriteOptions& options) {
  const Summary& summary = survey.plan.summary;
  // The gaps of a crosshatch may overlap.
  const double covered_m2 = survey.options.crosshatch_m
                                ? area_m2(covered_ground(survey))
                                : std::max(0.0, summary.target_m2 - summary.uncovered_m2);
  const double sure_m2 =
      survey.plan.gaps.empty() ? covered_m2 : std::min(covered_m2, summary.target_m2 * (1 - 1e-9));
  return join("<h1>Coverage report: ", escaped(options.title), "</h1>\n<p>At ",
              place_on_earth(box_of(survey.free_space.areas).centre(), survey.georeference),
              ", flown ", days_flown(options.proof.value()), ".</p>\n<p id='share'><b>",
              percent(sure_m2, summary.target_m2), " of the target is covered:</b> ",
              rounded_area(covered_m2), " of ", rounded_area(summary.target_m2), " m². That is ",
              percent(sure_m2, summary.drawn_m2), " of the site, whose other ",
              rounded_area(std::max(0.0, summary.drawn_m2 - summary.target_m2)),
              " m² were not asked for.</p>\n");
}

std::string proof_body(const io::Survey& survey, const io::WriteOptions& options) {
  return asked_and_flown(survey, options.proof.value()) + flights_section(options.proof.value()) +
         site_section(survey) + gaps_section(survey) +
         violations_section(survey, options.violations);
}

}  // namespace boustro::detail
