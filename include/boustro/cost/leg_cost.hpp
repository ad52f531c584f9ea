#pragma once

#include <concepts>

namespace boustro {

/// What it costs to fly a straight leg of some length, from rest to rest, in any one unit.
///
/// Its laws, for lengths above zero:
/// 1. The cost is finite and above zero.
/// 2. A longer leg never costs less.
/// 3. A stop on the way never gains: cost(a + b) <= cost(a) + cost(b).
/// 4. It depends on the length alone, and may be called from several threads at once.
///
/// A leg of no length is not flown, and is free whatever the model says. Whatever takes a model
/// tries the first three laws on it, and throws InputError for one that is broken. Safety and
/// coverage never rest on them.
template <class Model>
concept LegCost = requires(const Model& model, double length_m) {
  { model.leg_cost(length_m) } -> std::convertible_to<double>;
}
&&std::copy_constructible<Model>;

}  // namespace boustro
