#include "io/table/columns.hpp"

#include <algorithm>
#include <array>

#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

struct Term {
  Field field;
  int rank;
  std::string_view words;
};

/// Headers that mean this only as a whole, with their words joined up.
constexpr std::array<Term, 12> kWholeHeaders{{
    {Field::wkt, 0, "wkt geometry geom thegeom wktgeom"},
    {Field::lat_lon, 0, "latlon latlong latlng latitudelongitude"},
    {Field::lon_lat, 0, "lonlat longlat lnglat longitudelatitude"},
    {Field::coordinates, 0, "mgrs* usng* utmref*"},
    {Field::coordinates, 1,
     "coordinate coordinates coords position location gps gridref gridreference grid koordinaten "
     "coordonnees coordenadas координаты координати"},
    {Field::hemisphere, 0, "ns ew sn we northsouth eastwest hemisphere hemi hem"},
    {Field::zone, 0, "zone utmzone zonenumber gridzone gzd huso fuseau"},
    {Field::unit, 0, "unit units uom einheit"},
    {Field::system, 0, "epsg epsgcode crs srs srid datum"},
    {Field::ring, 0,
     "polygon polygonid polygonno polygonname ring ringid part partid shape shapeid zoneid "
     "zonename track trackid segment sortie flight flightid"},
    {Field::name, 0, "name nom nome nombre naam bezeichnung label title назва название"},
    {Field::name, 1, "id fid origfid featureid feature object objectid area field group layer"},
}};

constexpr std::array<Term, 18> kFieldWords{{
    {Field::latitude, 0, "lat latitude latdeg latitudedeg latdd gpslat gpslatitude"},
    {Field::longitude, 0,
     "lon long lng longitude londeg longitudedeg londd gpslon gpslng gpslongitude"},
    {Field::latitude, 1,
     "latitud latitudine lattitude breitengrad breedtegraad breddegrad leveysaste enlem широта "
     "纬度 緯度 위도"},
    {Field::longitude, 1,
     "longitud longitudine longtitude langengrad laengengrad lengtegraad lengdegrad langdegrad "
     "pituusaste boylam долгота довгота 经度 経度 經度 경도"},
    {Field::latitude, kDoubtfulRank, "breite breedte szerokosc sirka"},
    {Field::longitude, kDoubtfulRank, "lange laenge lengte dlugosc delka"},
    {Field::x, 0, "x xm xcoord easting eastings rechtswert ostwert"},
    {Field::y, 0, "y ym ycoord northing northings hochwert nordwert"},
    {Field::x, 1, "east e ost rechts est este oost"},
    {Field::y, 1, "north n nord hoch norte noord"},
    {Field::time, 0, "time timestamp t elapsed millis micros zeit temps tiempo tempo время час"},
    {Field::time, 1, "datetime utc gpst gpstime uhrzeit zeitstempel tow itow epoch"},
    {Field::time, 2, "date seconds sec"},
    {Field::fix, 0, "fix fixtype gpsfix gpsvalid locationvalid gpsstatus gpsquality"},
    {Field::satellites, 0, "satellites sats nsats numsats numsv numsatellites gpsnum"},
    {Field::minutes, 0, "min minute minutes minuten"},
    {Field::seconds, 0, "sec second seconds sek sekunden"},
    {Field::height, 0, "alt altitude height hgt agl relalt elevation ele elev hohe hoehe altura"},
}};

constexpr std::string_view kNeutralWords =
    "wgs wgs84 84 etrs 89 epsg utm gps gnss decimal dec dd dms ddm ddmm ddmmss dddmm mmmm d grad "
    "grados degres "
    "coord coords coordinate coordinates koordinate coordonnee coordenada point pos position "
    "centroid center centre vertex local grid geo geogr geographic geographische geografische "
    "geograficzna zemepisna in of us survey";
/// A position with one of these is some other thing's, or no position.
constexpr std::string_view kOtherPositions =
    "home poi rc app remote pilot base target origin desired setpoint start end std sd sdev sigma "
    "err error acc accuracy rms vel velocity speed rate offset delta";

/// A word, or two joined, that is the field's.
std::optional<Term> take_field(Words& words) {
  for (const Term& term : kFieldWords) {
    for (auto word = words.begin(); word != words.end(); ++word) {
      const bool is_pair = word + 1 != words.end() && is_in(term.words, *word + word[1]);
      if (!is_pair && !is_in(term.words, *word)) continue;
      words.erase(word, word + (is_pair ? 2 : 1));
      return term;
    }
  }
  return std::nullopt;
}

void qualify_angle(const Words& words, Column& column) {
  const Field axis = column.field;
  const auto make_part = [&](Field part) { column.field = part, column.axis = axis; };
  const bool is_whole = mentions(words, "deg degrees ddmm* dms dd");
  for (const std::string& word : words) {
    const bool is_latitude = axis == Field::latitude;
    if (is_in("ns ew hemisphere hemi hem dir direction ref", word)) {
      make_part(Field::hemisphere);
    } else if (is_in("m min minute minutes minuten", word)) {
      if (!is_whole) make_part(Field::minutes);
    } else if (is_in("sec second seconds sek sekunden", word) || (word == "s" && !is_latitude)) {
      if (!is_whole) make_part(Field::seconds);
    } else if (is_in(is_latitude ? "s south sud sur" : "w west ouest oeste", word)) {
      column.sign = -1;
    } else if (const std::optional<double> unit = size_of_unit(word, Dimension::angle)) {
      column.unit = unit;
    } else if (!is_in(is_latitude ? "n north nord norte" : "e east ost est este", word) &&
               !is_in(kNeutralWords, word) && !is_digit(word[0])) {
      column.has_unknown_words = true;
    }
  }
  // "Latitude (N/S)" says only how its cells are written.
  if (mentions(words, "ns ew sn we northsouth eastwest")) column.sign = 1;
}

void qualify_length(const Words& words, Column& column) {
  for (const std::string& word : words) {
    if (is_in(kNeutralWords, word) && (word != "in" || &word != &words.back())) continue;
    if (const std::optional<double> unit_m = size_of_unit(word, Dimension::length)) {
      column.unit = unit_m == kFootM && mentions(words, "us survey") ? kSurveyFootM : unit_m;
    } else if (!is_digit(word[0]) && !is_in("e n east north easting northing", word)) {
      column.has_unknown_words = true;
    }
  }
}

Words unit_of_mark(std::string_view header) {
  if (header.ends_with(')') || header.ends_with(']')) header.remove_suffix(1);
  if (header.ends_with('"') || header.ends_with("''") || header.ends_with("″")) return {"second"};
  if (header.ends_with('\'') || header.ends_with("′") || header.ends_with("’")) return {"min"};
  return {};
}

/// For a header that is one known term.
void qualify_whole(const std::string& whole, const Words& remark, Column& column) {
  if (column.may_be_course() && !remark.empty() && !mentions(remark, "id no nr number name"))
    column.field = Field::other;
  if (column.field == Field::hemisphere && whole[0] != 'h')
    column.axis = whole[0] == 'n' || whole[0] == 's' ? Field::latitude : Field::longitude;
}

}  // namespace

bool Column::may_be_course() const {
  const Words words = words_in(header.substr(0, header.find_first_of("([")));
  return words.size() == 1 && words[0] == "track";
}

Column::Column(std::string_view text) : header(text) {
  const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
  Words words = words_in(text.substr(0, bracket));
  Words remark = words_in(text.substr(bracket));
  // After a column of degrees, a header may be no more than "(min)" or a mark.
  if (remark.empty() && !mentions(words, "deg dms")) remark = unit_of_mark(text);
  if (words.empty()) words.swap(remark);
  std::string whole;
  for (const std::string& word : words) whole += word;
  for (const Term& term : kWholeHeaders) {
    if (!is_in(term.words, whole)) continue;
    field = term.field;
    rank = term.rank;
    qualify_whole(whole, remark, *this);
    return;
  }
  const std::optional<Term> term = take_field(words);
  if (!term) return;
  field = term->field;
  rank = term->rank;
  const bool is_angle = field == Field::latitude || field == Field::longitude;
  const bool is_length = field == Field::x || field == Field::y;
  if (is_angle) qualify_angle(words, *this);
  if (is_length) qualify_length(words, *this);
  // "GPS2.Lat" is a position, and "Mag X" is none.
  if ((is_length && has_unknown_words) || (is_angle && mentions(words, kOtherPositions)))
    field = Field::other;
  if (has_unknown_words) rank = std::max(rank, 2);
  if (!mentions(words, "nad ed osgb gda agd tokyo pulkovo sk gcj")) has_unknown_words = false;
  if (field == term->field && is_angle) qualify_angle(remark, *this);
  if (field == term->field && is_length) qualify_length(remark, *this);

  words.insert(words.end(), remark.begin(), remark.end());
  if (const auto epsg = std::ranges::find(words, "epsg"); words.end() - epsg > 1)
    system = "EPSG:" + epsg[1];
  if (field != Field::time) return;
  for (const std::string& word : words_in(text)) {
    if (const auto unit_s = size_of_unit(word, Dimension::time)) unit = unit_s;
  }
}

}  // namespace boustro::detail
