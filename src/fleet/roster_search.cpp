#include "boustro/fleet/detail/roster_search.hpp"

#include <map>
#include <set>

#include "boustro/fleet/detail/deal.hpp"
#include "boustro/fleet/detail/roster_moves.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {
namespace {

/// As shares of an aircraft's work: the fine for a clash in a deal, and as annealing begins and
/// ends.
constexpr double kDealFine = 0.04;
constexpr double kFirstFine = 0.03;
constexpr double kLastFine = 1;
/// The same for its temperature, with one aircraft.
constexpr double kHot = 0.025;
constexpr double kCold = kHot / 15;
/// What finding hops may take of Hops::effort(), for each deal and each move of the budget.
constexpr double kDealEffort = 100;
constexpr double kMoveEffort = 5;

struct TimedRoster {
  Roster roster{};
  Timetable::Outcome outcome{};
};

struct Finalist {
  /// With waits for all its clashes, and with none.
  double cost_s;
  double least_cost_s;
  std::vector<Errand> errands{};

  [[nodiscard]] double finish_s() const {
    double last_s = 0;
    for (const Errand& errand : errands)
      last_s = std::max(last_s, errand.lift_off_s + errand.load.time_s);
    return last_s;
  }
  [[nodiscard]] std::size_t flying() const {
    std::set<std::size_t> aircraft;
    for (const Errand& errand : errands) aircraft.insert(errand.aircraft);
    return aircraft.size();
  }
};

/// Tries many deals, and anneals the best while the fine for a clash rises.
class RosterSearch {
 public:
  RosterSearch(const Workload& work, std::size_t least_flying, std::uint64_t stream)
      : work_(work),
        timetable_(work, least_flying),
        random_(work.problem.search.seed, stream),
        aircraft_(static_cast<double>(work.flyers.size())) {
    for (const std::uint32_t stretch : work.owed) work_s_ += work.paces[0].loads[0][stretch].time_s;
    work_s_ = std::max(work_s_ / aircraft_, 60.0);
  }

  void deal(std::size_t tries, const Progress& progress) {
    const std::size_t all = work_.flyers.size();
    for (std::size_t i = 0; i < tries; ++i) {
      // The second is for one aircraft alone, which no other can hold up.
      const std::size_t fewer = i == 1 ? 1 : 1 + random_.below(all);
      try_deal({work_, i % 4 == 1 ? fewer : all, random_});
      const bool is_spent = timetable_.hops().effort() > kDealEffort * static_cast<double>(tries);
      if (std::isfinite(now_.outcome.cost_s) && (is_spent || !progress.go_on(0))) break;
    }
  }

  void anneal(std::size_t moves, const Progress& progress) {
    if (!std::isfinite(now_.outcome.cost_s)) return;
    const double effort_before = timetable_.hops().effort();
    std::optional<RosterMoves> neighbours;
    for (double move = 0;; ++move) {
      const double done =
          std::max(move, (timetable_.hops().effort() - effort_before) / kMoveEffort) /
          static_cast<double>(moves);
      if (done >= 1 || !progress.go_on(done)) break;
      if (!neighbours) neighbours.emplace(work_, now_.roster, now_.outcome);
      std::optional<Roster> roster = neighbours->changed(random_);
      if (!roster) continue;
      const double fine_s = work_s_ * kFirstFine * std::pow(kLastFine / kFirstFine, done);
      const double heat_s = work_s_ / aircraft_ * kHot * std::pow(kCold / kHot, done);
      const double most_s = now_.outcome.fined_s(fine_s) - heat_s * std::log(1 - random_.unit());
      Timetable::Outcome outcome = timetable_.time(*roster, fine_s, most_s);
      if (outcome.fined_s(fine_s) > most_s) continue;
      neighbours.reset();
      now_ = {*std::move(roster), std::move(outcome)};
      offer(now_);
    }
  }

  /// The best that had no clash, and the last, whose clashes may be none by the true tracks.
  std::vector<Finalist> finalists() {
    std::vector<Finalist> found;
    for (const TimedRoster* one : {&best_, &now_}) {
      if (!std::isfinite(one->outcome.cost_s) || (one == &now_ && one->outcome.fines == 0))
        continue;
      Finalist& next = found.emplace_back(
          Finalist{timetable_.time(one->roster, 1e3 * work_s_).cost_s, one->outcome.cost_s});
      for (const Outing& outing : timetable_.outings()) {
        next.errands.push_back(
            {outing.aircraft, outing.piece,
             route_of(outing, one->roster.tours[outing.aircraft], work_, timetable_.hops()),
             outing.load, outing.lift_off_s});
      }
    }
    return found;
  }

 private:
  void try_deal(Deal deal) {
    constexpr int kRounds = 3;
    const double fine_s = kDealFine * work_s_;
    // A large fleet has more clashes, which are no harder to mend.
    const double judged_s = fine_s * std::min(1.0, std::pow(3 / aircraft_, 2));
    for (int round = 0; round < kRounds; ++round) {
      TimedRoster next{deal.roster()};
      next.outcome = timetable_.time(next.roster, fine_s);
      if (!std::isfinite(next.outcome.cost_s)) return;
      deal.balance(next.outcome.ends_s, next.outcome.aloft_s);
      const double over_best = next.outcome.fined_s(judged_s) / now_.outcome.fined_s(judged_s);
      offer(next);
      if (over_best < 1) now_ = std::move(next);
      if (over_best > (round == 0 ? 1.2 : 1.05)) return;
    }
  }

  void offer(const TimedRoster& one) {
    if (one.outcome.fines == 0 && one.outcome.cost_s < best_.outcome.cost_s) best_ = one;
  }

  const Workload& work_;
  Timetable timetable_;
  Random random_;
  double aircraft_;
  /// Of one aircraft.
  double work_s_ = 0;
  TimedRoster now_;
  TimedRoster best_;
};

/// By their costs.
std::multimap<double, Finalist> finalists_with(std::size_t least_flying, const Workload& work,
                                               const Progress& progress) {
  // Each move takes as long as the roster is.
  constexpr std::size_t kManyChores = 600;
  // A crowded sky takes that many to untangle, at any effort.
  constexpr std::size_t kCrowdedMoves = 10'000;
  Budget::Sharing budget = work.problem.search.budget.sharing;
  if (least_flying > 1) budget.moves = std::max(budget.moves, kCrowdedMoves);
  std::vector<std::vector<Finalist>> found(work.owed.size() > kManyChores
                                               ? std::max<std::size_t>(2, budget.searches / 2)
                                               : budget.searches);
  parallel_for(found.size(), work.problem.search.threads, [&](std::size_t i) {
    const double share = 1 / static_cast<double>(found.size());
    const Progress own =
        progress.part(share * static_cast<double>(i), share * static_cast<double>(i + 1));
    RosterSearch search{work, least_flying, i};
    search.deal(budget.deals, own);
    search.anneal(budget.moves, own);
    found[i] = search.finalists();
  });
  std::multimap<double, Finalist> by_cost;
  for (std::vector<Finalist>& finalists : found) {
    for (Finalist& one : finalists) by_cost.emplace(one.cost_s, std::move(one));
  }
  return by_cost;
}

}  // namespace

std::vector<std::vector<Errand>> search_rosters(const Workload& work, const Progress& progress) {
  constexpr double kWorthTiming = 1.03;
  std::multimap<double, Finalist> by_cost = finalists_with(1, work, progress);
  // The cost favours short and even flights, but only the finish may keep an aircraft down.
  while (!by_cost.empty() && by_cost.begin()->second.flying() < work.flyers.size()) {
    const Finalist& best = by_cost.begin()->second;
    std::multimap<double, Finalist> more =
        finalists_with(best.flying() + 1, work, progress.part(1, 1));
    std::erase_if(more, [&](const auto& one) {
      return one.second.flying() <= best.flying() ||
             kWorthTiming * one.second.finish_s() > best.finish_s();
    });
    if (more.empty()) break;
    by_cost = std::move(more);
  }
  std::vector<std::vector<Errand>> ways;
  for (auto& [cost_s, one] : by_cost) {
    if (one.least_cost_s <= kWorthTiming * by_cost.begin()->first)
      ways.push_back(std::move(one.errands));
  }
  return ways;
}

}  // namespace boustro::detail
