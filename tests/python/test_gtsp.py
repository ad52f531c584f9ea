from itertools import permutations, product

import numpy as np
import pytest

import boustro


def cost_of(costs, tour):
    return costs[list(tour), np.roll(tour, -1)].sum()


@pytest.mark.parametrize("solver", ["memetic", "exact"])
@pytest.mark.parametrize("seed", range(3))
def test_it_finds_the_tour_that_brute_force_does(solver, seed):
    costs = np.random.default_rng(seed).integers(1, 100, (10, 10)).T
    labels = np.array(list("abcdeedcba"))
    nodes = [np.flatnonzero(labels == label) for label in "abcde"]
    best = min(cost_of(costs, tour) for chosen in product(*nodes) for tour in permutations(chosen))
    tour = boustro.solve_gtsp(costs, labels, solver=solver)
    assert sorted(labels[tour]) == list("abcde") and cost_of(costs, tour) == best


def test_without_clusters_each_node_is_visited():
    assert sorted(boustro.solve_gtsp(np.ones((7, 7)))) == list(range(7))


@pytest.mark.parametrize("arguments, words", [
    (dict(costs=np.ones((2, 8))), "costs"), (dict(costs="a"), "costs"), (dict(costs=np.ones((0, 0))), "one node"),
    (dict(costs=np.full((3, 3), np.inf)), "finite"), (dict(costs=np.ones((3, 3)), clusters=[0, 1]), "clusters"),
    (dict(costs=np.ones((3, 3)), solver="best"), "solver"), (dict(costs=np.ones((3, 3)), seed=-1), "seed")])
def test_a_bad_problem_is_refused(arguments, words):
    with pytest.raises(boustro.InputError, match=words):
        boustro.solve_gtsp(**arguments)
