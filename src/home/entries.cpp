#include "boustro/home/detail/entries.hpp"

namespace boustro::detail {
namespace {

/// Adds the entry that mends the most round a set-off that has no safe one, until none is left.
class EntrySearch {
 public:
  EntrySearch(const std::vector<SetOff>& set_offs, const Boundary& space, const JoinJudge& judge)
      : space_(space), judge_(judge) {
    for (const SetOff& set_off : set_offs) riders_.push_back({judge.start_of(set_off)});
  }

  [[nodiscard]] const Path& places() const { return places_; }

  void add(Point place) {
    const Entry& entry = entries_.emplace_back(entry_at(place));
    places_.push_back(place);
    for (Rider& rider : riders_) {
      const double away_m = distance(rider.start.aircraft.at, place);
      if (away_m <= rider.nearest_m + judge_.tie_m()) rider.offer(away_m, is_safe(rider, entry));
    }
  }

  /// False if all are safe, and nothing if one cannot be made so.
  std::optional<bool> mend_one() {
    // The farthest from any entry first, so that the early ones spread out.
    const Rider& worst = *std::ranges::max_element(riders_, {}, [&](const Rider& rider) {
      return rider.is_stranded(judge_.tie_m()) ? rider.nearest_m : -1;
    });
    if (!worst.is_stranded(judge_.tie_m())) return false;
    std::optional<Point> best;
    long most_gain = std::numeric_limits<long>::min();
    for (const Point place :
         places_round(worst.start.aircraft.at, worst.unsafe_m - judge_.tie_m())) {
      const Entry entry = entry_at(place);
      if (!std::isfinite(entry.z) || !is_safe(worst, entry)) continue;
      if (const long gain = gain_of(entry); gain > most_gain) {
        most_gain = gain;
        best = place;
      }
    }
    if (!best) return std::nullopt;
    add(*best);
    return true;
  }

  /// Takes out those from `first` on that later ones have made needless.
  void prune(std::size_t first) {
    for (std::size_t i = first; i < places_.size();) {
      Path others = places_;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      const auto needs_it = [&](const Rider& rider) {
        if (distance(rider.start.aircraft.at, places_[i]) > rider.nearest_m + kNoiseM) return false;
        bool is_stranded = false;
        each_nearest(others, rider.start.aircraft.at, judge_.tie_m(), [&](std::size_t other) {
          is_stranded = is_stranded || !is_safe(rider, entries_[other < i ? other : other + 1]);
        });
        return is_stranded;
      };
      if (std::ranges::any_of(riders_, needs_it)) {
        ++i;
      } else {
        remove(i);
      }
    }
  }

 private:
  struct Entry {
    JoinJudge::End end;
    double z;
  };

  /// A set-off, with the distances to the nearest entry and to the nearest that it cannot join.
  struct Rider {
    JoinJudge::Start start;
    double nearest_m = kInfinity;
    double unsafe_m = kInfinity;

    void offer(double away_m, bool is_safe) {
      nearest_m = std::min(nearest_m, away_m);
      if (!is_safe) unsafe_m = std::min(unsafe_m, away_m);
    }
    [[nodiscard]] bool is_stranded(double tie_m) const { return unsafe_m <= nearest_m + tie_m; }
  };

  [[nodiscard]] Entry entry_at(Point place) const {
    return {judge_.end_at(place), judge_.entry_z(place)};
  }
  [[nodiscard]] bool is_safe(const Rider& rider, const Entry& entry) const {
    return judge_.is_safe(rider.start, entry.end, entry.z);
  }

  /// Near enough to be taken in place of an unsafe entry. The set-off's own place is the last
  /// resort.
  [[nodiscard]] Path places_round(Point centre, double within_m) const {
    constexpr int kDirections = 7;
    Path places;
    for (const double share : {0.8, 0.5, 0.25}) {
      for (int i = 0; i < kDirections && within_m > 0; ++i) {
        const Point place =
            centre + at_bearing(360 * (i + share) / kDirections) * (share * within_m);
        if (space_.contains(place)) places.push_back(place);
      }
    }
    if (within_m > 0) places.push_back(centre);
    return places;
  }

  /// How many fewer are stranded with it, from a sample.
  [[nodiscard]] long gain_of(const Entry& entry) const {
    constexpr std::size_t kEvery = 5;
    long gain = 0;
    for (std::size_t i = 0; i < riders_.size(); i += kEvery) {
      const double away_m = distance(riders_[i].start.aircraft.at, entry.end.at);
      if (away_m > riders_[i].nearest_m + judge_.tie_m()) continue;
      Rider with = riders_[i];
      with.offer(away_m, is_safe(with, entry));
      gain += (riders_[i].is_stranded(judge_.tie_m()) ? 1 : 0) -
              (with.is_stranded(judge_.tie_m()) ? 1 : 0);
    }
    return gain;
  }

  void remove(std::size_t index) {
    const Point gone = places_[index];
    places_.erase(places_.begin() + static_cast<std::ptrdiff_t>(index));
    entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(index));
    for (Rider& rider : riders_) {
      const Point at = rider.start.aircraft.at;
      if (distance(at, gone) > rider.nearest_m + kNoiseM) continue;
      rider.nearest_m =
          distance(at, std::ranges::min(places_, {}, [&](Point one) { return distance(one, at); }));
    }
  }

  const Boundary& space_;
  const JoinJudge& judge_;
  std::vector<Rider> riders_;
  std::vector<Entry> entries_;
  Path places_;
};

}  // namespace

std::optional<Path> choose_entries(const std::vector<SetOff>& set_offs, const Path& given,
                                   const Boundary& space, const JoinJudge& judge,
                                   std::size_t most) {
  EntrySearch search{set_offs, space, judge};
  for (const Point place : given) search.add(place);
  std::optional<bool> has_added = true;
  // Pruning takes out up to a third.
  while (has_added.value_or(false) && 2 * search.places().size() <= 3 * most)
    has_added = search.mend_one();
  if (has_added.value_or(true)) return std::nullopt;
  search.prune(given.size());
  return search.places().size() <= most ? std::optional{search.places()} : std::nullopt;
}

}  // namespace boustro::detail
