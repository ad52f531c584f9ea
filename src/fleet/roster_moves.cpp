#include "boustro/fleet/detail/roster_moves.hpp"

#include "boustro/fleet/detail/deal.hpp"

namespace boustro::detail {
namespace {

Chores::iterator gap_in(Chores& tour, std::size_t at) {
  return tour.begin() + static_cast<std::ptrdiff_t>(at);
}

/// From 1 to `most`, and as likely below ten as from ten to a hundred.
std::size_t some_count(std::size_t most, Random& random) {
  return std::min(most,
                  static_cast<std::size_t>(std::pow(static_cast<double>(most + 1), random.unit())));
}

/// False if the gap lies within them.
bool move_chores(Chores& from, std::size_t first, std::size_t end, Chores& to, std::size_t gap,
                 bool reverses) {
  if (&from == &to && gap > first && gap < end) return false;
  Chores moved{gap_in(from, first), gap_in(from, end)};
  if (reverses) reverse(moved);
  from.erase(gap_in(from, first), gap_in(from, end));
  to.insert(gap_in(to, &from == &to && gap >= end ? gap - moved.size() : gap), moved.begin(),
            moved.end());
  return true;
}

}  // namespace

RosterMoves::RosterMoves(const Workload& work, const Roster& roster,
                         const Timetable::Outcome& outcome)
    : work_(work),
      roster_(roster),
      outcome_(outcome),
      places_(work.owed.size()),
      hops_m_(hops_m(roster)) {
  for (std::size_t tour = 0; tour < roster.tours.size(); ++tour) {
    for (std::size_t at = 0; at <= roster.tours[tour].size(); ++at) {
      if (at < roster.tours[tour].size()) places_[roster.tours[tour][at].index] = {tour, at};
      if (is_break({tour, at})) breaks_.push_back({tour, at});
    }
  }
}

double RosterMoves::hops_m(const Roster& roster) const {
  double total_m = 0;
  for (std::size_t aircraft = 0; aircraft < roster.tours.size(); ++aircraft) {
    const Chores& tour = roster.tours[aircraft];
    const auto end_of = [&](Chore chore, bool is_last) {
      const Route& route = work_.stretches[work_.owed[chore.index]].route;
      return is_last == chore.is_reversed ? route.front().at : route.back().at;
    };
    const auto from_pad_m = [&](Chore chore, bool is_last) {
      const std::size_t piece =
          work_.circuits[work_.stretches[work_.owed[chore.index]].circuit].piece;
      const std::optional<Flyer::Base>& base = work_.flyers[aircraft].bases[piece];
      return base ? distance(base->pad.place, end_of(chore, is_last)) : 0;
    };
    if (!tour.empty()) total_m += from_pad_m(tour.front(), false) + from_pad_m(tour.back(), true);
    for (std::size_t i = 1; i < tour.size(); ++i) {
      if (!tour[i - 1].leads_to(tour[i]))
        total_m += distance(end_of(tour[i - 1], true), end_of(tour[i], false));
    }
  }
  return total_m;
}

bool RosterMoves::is_break(Place gap) const {
  const Chores& tour = roster_.tours[gap.tour];
  return gap.at == 0 || gap.at == tour.size() || !tour[gap.at - 1].leads_to(tour[gap.at]);
}

RosterMoves::Place RosterMoves::some_chore(Random& random) const {
  if (!outcome_.clashing.empty() && random.chance(0.5))
    return places_[outcome_.clashing[random.below(outcome_.clashing.size())]];
  const Place gap = breaks_[random.below(breaks_.size())];
  const std::size_t size = roster_.tours[gap.tour].size();
  if (size == 0 || random.chance(0.3)) return places_[random.below(places_.size())];
  return {gap.tour, gap.at == size || (gap.at > 0 && random.chance(0.5)) ? gap.at - 1 : gap.at};
}

std::optional<RosterMoves::Place> RosterMoves::gap_near(Place chore, Random& random) const {
  const std::vector<Contact>& near =
      work_.neighbourhood.of_stretch(work_.owed[roster_.tours[chore.tour][chore.at].index]);
  const auto other = std::ranges::lower_bound(work_.owed, near[random.below(near.size())].other);
  if (other == work_.owed.end()) return std::nullopt;
  const Place place = places_[static_cast<std::size_t>(other - work_.owed.begin())];
  return Place{place.tour, place.at + random.below(2)};
}

std::pair<std::size_t, std::size_t> RosterMoves::range_round(Place chore, Random& random) const {
  constexpr std::size_t kMostTaken = 30;
  std::size_t first = chore.at;
  std::size_t end = chore.at + 1;
  for (std::size_t left = random.chance(0.4) ? places_.size() : some_count(kMostTaken, random) - 1;
       left > 0 && !is_break({chore.tour, first}); --left)
    --first;
  for (std::size_t left = random.chance(0.4) ? places_.size() : some_count(kMostTaken, random) - 1;
       left > 0 && !is_break({chore.tour, end}); --left)
    ++end;
  return {first, end};
}

bool RosterMoves::shift_border(Roster& roster, Random& random) const {
  constexpr std::size_t kMostShifted = 20;
  Place gap = breaks_[random.below(breaks_.size())];
  // Mostly from an aircraft that ends late.
  if (const Place other = breaks_[random.below(breaks_.size())];
      outcome_.ends_s[other.tour] > outcome_.ends_s[gap.tour])
    gap = other;
  Chores& giver = roster.tours[gap.tour];
  if (giver.empty()) return false;
  const bool is_tail = gap.at == giver.size() || (gap.at > 0 && random.chance(0.5));
  const Chore last = giver[is_tail ? gap.at - 1 : gap.at];
  const bool is_upwards = is_tail != last.is_reversed;
  const Place next = places_[(last.index + (is_upwards ? 1 : places_.size() - 1)) % places_.size()];
  const bool is_next_reversed = roster.tours[next.tour][next.at].is_reversed;
  std::size_t first = is_tail ? gap.at - 1 : gap.at;
  std::size_t end = first + 1;
  for (std::size_t left = some_count(kMostShifted, random) - 1;
       left > 0 && !is_break({gap.tour, is_tail ? first : end}); --left) {
    first -= is_tail ? 1 : 0;
    end += is_tail ? 0 : 1;
  }
  return move_chores(giver, first, end, roster.tours[next.tour],
                     next.at + (is_upwards == is_next_reversed ? 1 : 0),
                     last.is_reversed != is_next_reversed);
}

bool RosterMoves::relocate(Roster& roster, Random& random) const {
  const Place chore = some_chore(random);
  const auto [first, end] = range_round(chore, random);
  const std::optional<Place> gap =
      random.chance(0.5) ? breaks_[random.below(breaks_.size())]
                         : gap_near({chore.tour, random.chance(0.5) ? first : end - 1}, random);
  return gap && move_chores(roster.tours[chore.tour], first, end, roster.tours[gap->tour], gap->at,
                            work_.may_reverse() && random.chance(0.5));
}

bool RosterMoves::cross(Roster& roster, Random& random) const {
  const Place chore = some_chore(random);
  const std::size_t own = chore.at + random.below(2);
  std::optional<Place> other =
      random.chance(0.5) ? breaks_[random.below(breaks_.size())] : gap_near(chore, random);
  Chores& tour = roster.tours[chore.tour];
  if (random.chance(0.2)) other = {chore.tour, random.below(2) * tour.size()};
  if (!other) return false;
  if (other->tour == chore.tour) {
    const auto [first, end] = std::minmax(own, other->at);
    reverse(std::span{tour}.subspan(first, end - first));
    return work_.may_reverse() && first < end;
  }
  Chores& theirs = roster.tours[other->tour];
  std::size_t cut = other->at;
  if (work_.may_reverse() && random.chance(0.5)) {
    reverse(theirs);
    cut = theirs.size() - cut;
  }
  const std::size_t size = theirs.size();
  return move_chores(tour, own, tour.size(), theirs, size, false) &&
         move_chores(theirs, cut, size, tour, own, false);
}

bool RosterMoves::rearrange(Roster& roster, Random& random) const {
  const Place chore = some_chore(random);
  Chores& tour = roster.tours[chore.tour];
  const std::size_t other = random.below(roster.tours.size());
  switch (random.below(6)) {
    case 0:
      std::swap(roster.ranks[chore.tour], roster.ranks[other]);
      return other != chore.tour;
    case 1:
      std::swap(tour, roster.tours[other]);
      return other != chore.tour;
    case 2:
      reverse(tour);
      return work_.may_reverse();
    case 3:
      std::rotate(tour.begin(), gap_in(tour, chore.at), tour.end());
      return true;
    default: {
      const bool lands = !tour[chore.at].lands;
      const std::size_t reach = some_count(tour.size(), random);
      for (std::size_t at = chore.at - std::min(chore.at, reach);
           at < std::min(tour.size(), chore.at + reach); ++at)
        tour[at].lands = false;
      tour[chore.at].lands = lands && random.chance(0.7);
      return outcome_.sorties[chore.tour] > 1;
    }
  }
}

std::optional<Roster> RosterMoves::changed(Random& random) const {
  Roster roster = roster_;
  const double draw = random.unit();
  bool applies = false;
  if (draw < 0.35) {
    applies = shift_border(roster, random);
  } else if (draw < 0.65) {
    applies = relocate(roster, random);
  } else {
    applies = draw < 0.88 ? cross(roster, random) : rearrange(roster, random);
  }
  // A long hop seldom pays, and its way takes long to find.
  const Problem& problem = work_.problem;
  const double usual_m = 10 * problem.sensing.passes[0].spacing_m + 15 * problem.vehicle.speed_m_s;
  applies = applies && random.chance(std::exp((hops_m_ - hops_m(roster)) / usual_m));
  return applies ? std::optional{std::move(roster)} : std::nullopt;
}

}  // namespace boustro::detail
