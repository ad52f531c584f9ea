#include "io/read/role_words.hpp"

#include <algorithm>
#include <map>

#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kNoFlyWords =
    "nofly* noflight* nfz nfzs nfzone* donotfly* dontfly* donotenter noentry nogo nogos nogozone* "
    "nogoarea* keepout* keepclear keepaway keepoff stayout offlimits avoid avoidance exclusion* "
    "exclude excluded obstacle* obstruction* prohibited forbidden restricted "
    "hindernis* flugverbot* sperrzone* sperrgebiet* sperrflache* obstakel* obstacul* ostacol* "
    "interdit* prohibid* vietat* przeszkod* перешкод* препятств*";

/// Deminers survey "hazardous areas", and anyone may map a building. So these are only hints.
constexpr std::string_view kDangerWords = "hazard* danger* gefahr* peligro*";
constexpr std::string_view kTallThings =
    "tree trees treeline hedge hedges hedgerow bush bushes building buildings house houses "
    "farmhouse barn barns shed sheds silo silos hangar greenhouse church chimney crane wall walls "
    "mast masts tower towers antenna turbine turbines windmill pylon pylons pole poles powerline "
    "powerlines wire wires cable cables baum baume gebaude haus scheune strommast stromleitung "
    "arbre arbres batiment batiments arbol arboles edificio albero alberi";

constexpr std::string_view kGroundWords =
    "area areas field fields survey plot plots paddock parcel block site aoi roi target coverage "
    "mow feld flache champ parcelle campo";
/// With these a fence is a landmark: "Fence Road", "By the fence".
constexpr std::string_view kLandmarkWords =
    "field fields plot paddock parcel block meadow pasture orchard road lane street creek by "
    "near along beside behind at to";
constexpr std::string_view kJoiningWords = "with without and plus incl including mit ohne und avec";

Label label_of(Purpose purpose, Label::Strength strength) { return {purpose, strength, ""}; }

/// "Old barn 2" is a barn, and "Barn field" is not.
bool ends_in(const Words& words, std::string_view vocabulary) {
  return is_in(vocabulary, words.back()) ||
         (words.size() > 1 && is_in(vocabulary, words[words.size() - 2] + words.back()));
}

}  // namespace

std::optional<Label> label_in(std::string_view name) {
  Words words = words_in(name);
  if (mentions(words, kNoFlyWords)) return label_of(Purpose::no_fly, Label::Strength::name);
  if (mentions(words, "geofence* geozaun") ||
      (mentions(words, "fence fences") && !mentions(words, kLandmarkWords))) {
    return label_of(Purpose::fence, Label::Strength::name);
  }
  std::erase_if(words,
                [](const std::string& word) { return is_digit(word[0]) || word.size() == 1; });
  if (words.empty()) return std::nullopt;
  if (mentions(words, kDangerWords) || ends_in(words, kTallThings))
    return label_of(Purpose::no_fly, Label::Strength::hint);
  if (std::ranges::all_of(words, [](const std::string& word) { return is_in(kGroundWords, word); }))
    return label_of(Purpose::area, Label::Strength::hint);
  return std::nullopt;
}

std::optional<Label> label_in_title(std::string_view title) {
  std::optional<Label> label = label_in(title);
  if (!label || label->purpose == Purpose::area || mentions(words_in(title), kJoiningWords))
    return std::nullopt;
  return label;
}

std::optional<Label> label_in_map_tag(std::string_view key, std::string_view value) {
  static const std::map<std::string, std::string_view> in_the_way{
      {"power", "line minorline tower pole portal catenarymast generator substation transformer"},
      {"communication", "line"},
      {"telecom", "line pole"},
      {"aerialway", "*"},
      {"building", "*"},
      {"barrier", "fence wall hedge citywall"},
      {"natural", "tree treerow wood"},
      {"manmade",
       "mast tower chimney crane silo antenna flagpole utilitypole windmill watertower storagetank "
       "communicationstower"},
      {"highway", "streetlamp"}};
  const auto tag = in_the_way.find(squeezed(key));
  if (tag == in_the_way.end() || is_in("no false none 0", squeezed(value)) ||
      !is_in(tag->second, squeezed(value)))
    return std::nullopt;
  return label_of(Purpose::no_fly, Label::Strength::hint);
}

bool names_a_pad(std::string_view name) {
  return mentions(words_in(name), "home launch takeoff landing pad pilot base");
}

}  // namespace boustro::detail
