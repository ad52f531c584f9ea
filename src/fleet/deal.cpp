#include "boustro/fleet/detail/deal.hpp"

#include <map>
#include <numeric>

namespace boustro::detail {

void reverse(std::span<Chore> chores) {
  std::ranges::reverse(chores);
  for (Chore& chore : chores) chore.is_reversed = !chore.is_reversed;
}

Deal::Deal(const Workload& work, std::size_t count, Random& random)
    : work_(work), ranks_(work.flyers.size()) {
  std::iota(ranks_.begin(), ranks_.end(), 0);
  std::vector<std::size_t> preferred = ranks_;
  random.shuffle(preferred);
  random.shuffle(ranks_);
  const bool turns_all = random.chance(0.5);
  const bool turns_each = random.chance(0.5);
  for (const Flyer& flyer : work.flyers) {
    weights_.push_back(1 / flyer.maker->least_load({}, {100, 0}).time_s);
    is_reversed_.push_back(work.may_reverse() && (turns_each ? random.chance(0.5) : turns_all));
  }
  std::vector<std::vector<std::size_t>> able(work.circuits.size());
  for (std::size_t circuit = 0; circuit < able.size(); ++circuit) {
    const std::optional<std::size_t> owner = work.circuits[circuit].owner;
    if (owner && count == preferred.size() && work.flyers[*owner].can_fly[circuit]) {
      able[circuit] = {*owner};
      continue;
    }
    for (std::size_t i = 0; i < preferred.size() && (i < count || able[circuit].empty()); ++i) {
      if (work.flyers[preferred[i]].can_fly[circuit]) able[circuit].push_back(preferred[i]);
    }
  }
  std::map<std::pair<int, std::vector<std::size_t>>, Chores> sorted;
  for (std::uint32_t i = 0; i < work.owed.size(); ++i) {
    const Stretch& stretch = work.stretches[work.owed[i]];
    sorted[{stretch.route.back().pass, able[stretch.circuit]}].push_back({i});
  }
  for (auto& [key, chores] : sorted) {
    // A circuit begins at its pad, and a grid at its first line.
    const std::size_t first =
        random.chance(key.second.size() == 1 ? 0.6 : 0.15) ? 0 : random.below(chores.size());
    std::rotate(chores.begin(), chores.begin() + static_cast<std::ptrdiff_t>(first), chores.end());
    Pile& pile = piles_.emplace_back(Pile{std::move(chores), key.second});
    if (random.chance(0.85)) match_pads(pile);
  }
}

std::vector<Chores> Deal::arcs_of(const Pile& pile) const {
  const auto time_s = [&](Chore chore) {
    return work_.paces[0].loads[0][work_.owed[chore.index]].time_s;
  };
  double whole_s = 0;
  for (const Chore chore : pile.chores) whole_s += time_s(chore);
  double weights = 0;
  for (const std::size_t aircraft : pile.aircraft) weights += weights_[aircraft];
  std::vector<Chores> arcs(pile.aircraft.size());
  std::size_t arc = 0;
  double left_s = whole_s * weights_[pile.aircraft[0]] / weights;
  for (const Chore chore : pile.chores) {
    while (left_s < time_s(chore) / 2 && arc + 1 < arcs.size())
      left_s += whole_s * weights_[pile.aircraft[++arc]] / weights;
    arcs[arc].push_back(chore);
    left_s -= time_s(chore);
  }
  return arcs;
}

void Deal::match_pads(Pile& pile) const {
  const std::vector<Chores> arcs = arcs_of(pile);
  const auto away_m = [&](std::size_t arc, std::size_t aircraft) {
    double total_m = 0;
    for (std::size_t step = 0; step <= 2 && !arcs[arc].empty(); ++step) {
      const Stretch& stretch =
          work_.stretches[work_.owed[arcs[arc][step * (arcs[arc].size() - 1) / 2].index]];
      const Flyer::Base& base =
          work_.flyers[aircraft].bases[work_.circuits[stretch.circuit].piece].value();
      total_m += distance(base.pad.place, stretch.route[0].at);
    }
    // Long ways cross the ground of others.
    return total_m * total_m;
  };
  std::vector<std::size_t>& order = pile.aircraft;
  for (bool has_gained = true; std::exchange(has_gained, false);) {
    for (std::size_t a = 0; a < order.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (away_m(a, order[b]) + away_m(b, order[a]) + 1 >
            away_m(a, order[a]) + away_m(b, order[b]))
          continue;
        std::swap(order[a], order[b]);
        has_gained = true;
      }
    }
  }
}

Roster Deal::roster() const {
  Roster roster{std::vector<Chores>(ranks_.size()), ranks_};
  for (const Pile& pile : piles_) {
    std::vector<Chores> arcs = arcs_of(pile);
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (is_reversed_[pile.aircraft[i]]) reverse(arcs[i]);
      std::ranges::copy(arcs[i], std::back_inserter(roster.tours[pile.aircraft[i]]));
    }
  }
  return roster;
}

void Deal::balance(std::span<const double> ends_s, std::span<const double> aloft_s) {
  const auto flying = std::ranges::count_if(ends_s, [](double end_s) { return end_s > 0; });
  const double mean_s = std::accumulate(ends_s.begin(), ends_s.end(), 0.0) /
                        std::max(1.0, static_cast<double>(flying));
  for (std::size_t i = 0; i < ends_s.size(); ++i) {
    if (aloft_s[i] > 0) weights_[i] *= std::clamp(1 + (mean_s - ends_s[i]) / aloft_s[i], 0.3, 2.0);
  }
}

}  // namespace boustro::detail
