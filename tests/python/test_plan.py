import json
import math
import warnings
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import numpy as np
import pyproj
import pytest
from shapely.geometry import LineString, MultiPoint, Point, Polygon, box

import boustro
from support import QUICK, RECTANGLE, by_the_program, timeless

pytestmark = pytest.mark.filterwarnings("ignore::boustro.PlanWarning")


@pytest.mark.parametrize("keywords, flags", [
    (dict(sweep_distance=3, wall_distance=1, turns="smooth"), "--sweep-distance 3 --wall-distance 1 --turns smooth"),
    (dict(footprint="15ft", side_overlap=np.float64(0.2), decomposition="bcd", no_refine=True, perimeter=False,
          seed=np.int64(7), angle=None), "--footprint 15ft --overlap 0.2 --decomposition bcd --no-refine --seed 7"),
    (dict(swath=(2, 6), overshoot=10, effort="fast", goal="any"),
     "--swath 2,6 --overshoot 10 --effort fast --goal any"),
    (dict(QUICK, altitude=4, terrain=Path("slope.asc"), max_flight_time="4min", autopilot="px4"),
     "--sweep-distance 3 --effort fast --altitude 4 --terrain slope.asc --max-flight-time 4min --autopilot px4"),
])
@pytest.mark.gdal
def test_keywords_give_the_programs_own_plan(keywords, flags):
    assert timeless(boustro.plan("meadow.kml", **keywords).to_dict()) == by_the_program(f"meadow.kml {flags}")


@pytest.mark.parametrize("field", [
    RECTANGLE, np.array(RECTANGLE), [np.array(point) for point in RECTANGLE], [(x, y, 5) for x, y in RECTANGLE],
    Polygon(RECTANGLE), Polygon(RECTANGLE).exterior, [Polygon(RECTANGLE)], Polygon(RECTANGLE).__geo_interface__])
def test_each_form_of_a_shape_is_in_metres(field):
    Path("field.wkt").write_text(Polygon(RECTANGLE).wkt)
    expected = by_the_program("field.wkt --sweep-distance 3 --effort fast --start 1,2")
    assert boustro.plan(field, start=Point(1, 2), **QUICK).to_dict()["sorties"] == expected["sorties"]


def test_a_track_is_safe_and_complete_by_shapely():
    field, shed, trees = box(0, 0, 50, 30), box(10, 10, 18, 16), MultiPoint([(30, 8), (38, 22)])
    plan = boustro.plan(field, no_fly=[shed, trees], obstacle_radius=2, wall_distance=1, turns="smooth", **QUICK)
    track = plan.track(0.05)
    way, walls = LineString(track.position), shed.union(trees.buffer(2)).union(field.exterior)
    assert way.distance(walls) > 0.995
    assert field.difference(walls.buffer(1.45)).difference(way.buffer(1.51)).area < 1e-3
    assert track.time_s[-1] == pytest.approx(plan.summary.path_time_s)
    velocity = np.gradient(track.position[:, :2], track.time_s, axis=0)
    assert abs(velocity - track.velocity_m_s).max() < 0.06
    assert abs(track.acceleration_m_s2).max() == pytest.approx(1, abs=0.05)
    fast = np.hypot(*velocity.T) > 1
    assert np.cos(np.arctan2(*velocity[fast].T) - np.radians(track.heading_deg[fast])).min() > 0.999


@pytest.mark.parametrize("code, field", [(4326, box(9, 47, 9.0005, 47.0002)),
                                         (2056, box(2600000, 1200000, 2600040, 1200024))])
@pytest.mark.gdal
def test_a_system_comes_from_the_keyword_or_the_shape(code, field):
    frame = SimpleNamespace(__geo_interface__=field.__geo_interface__, crs=pyproj.CRS(code))
    plan = boustro.plan(field, crs=code, **QUICK)
    assert plan.to_dict()["sorties"] == boustro.plan(frame, **QUICK).to_dict()["sorties"]
    own = pyproj.Transformer.from_crs(4326, code, always_xy=True).transform(*plan.sorties[0].lon_lat.T)
    assert field.buffer(field.length * 1e-3).contains(LineString(np.transpose(own)))
    assert 800 < plan.summary.target_m2 < 1000
    assert plan.track().position[0] == pytest.approx(plan.waypoints[0])


@pytest.mark.gdal
def test_arrays_hold_each_sortie_of_the_json_plan():
    plan = boustro.plan("meadow.kml", altitude=4, terrain="slope.asc", max_flight_time=200, **QUICK)
    rows = [[[point[key] for key in ("x", "y", "z", "lon", "lat")] for point in sortie["waypoints"]]
            for sortie in plan.to_dict()["sorties"]]
    assert len(rows) > 1
    assert [np.hstack([sortie.waypoints, sortie.lon_lat]).tolist() for sortie in plan.sorties] == rows
    assert len(plan.waypoints) == plan.summary.waypoints
    assert plan.track(sortie=1).position[-1] == pytest.approx(plan.sorties[1].waypoints[-1])


def test_a_saved_mission_is_the_programs_and_says_that_it_was_planned_again(monkeypatch):
    expected = by_the_program("meadow.kml --sweep-distance 3 --effort fast --altitude 4 --wall-distance 1 -o p.plan")
    here = Path.cwd()
    plan = boustro.plan("meadow.kml", altitude=4, wall_distance=1, **QUICK)
    monkeypatch.chdir(here.parent)
    with pytest.warns(boustro.PlanWarning, match="planned again"):
        saved = plan.save(here / "saved.plan", here / "saved.json")
    assert (here / "saved.plan").read_bytes() == (here / "p.plan").read_bytes()
    assert timeless(json.loads((here / "saved.json").read_text())) == expected == timeless(saved.to_dict())
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert saved.save(here / "again.plan") is saved and plan.save(here / "a.svg") is plan


def test_verify_finds_what_is_wrong_and_the_rest_can_be_planned():
    assert boustro.verify(RECTANGLE, boustro.plan(RECTANGLE, **QUICK), sweep_distance=3)
    lane = np.array([(0, 1.5), (40, 1.5)])
    verdict = boustro.verify(RECTANGLE, lane, sweep_distance=3, max_flight_time=5)
    assert not verdict and not verdict.violations and "max_flight_time" in verdict.broken_limits[0]
    assert [gap["area_m2"] for gap in verdict.gaps] == [pytest.approx(40 * 21, abs=0.1)]
    assert len(boustro.verify(RECTANGLE, lane, sweep_distance=3, no_fly=box(9, 1, 11, 3)).violations) == 1
    rest = boustro.plan(RECTANGLE, flown=lane, **QUICK)
    assert boustro.verify(RECTANGLE, [lane, rest], sweep_distance=3)
    verdict.save("gaps.svg")
    assert Path("gaps.svg").read_text() == verdict._repr_svg_()
    with pytest.raises(boustro.InputError, match="no mission"):
        verdict.save("gaps.plan")


def test_points_with_a_corridor_are_a_line():
    assert boustro.plan([(0, 0), (50, 0)], corridor=6, **QUICK).summary.target_m2 == pytest.approx(300, abs=1)


def test_a_plan_draws_itself_and_warnings_are_pythons():
    with pytest.warns(boustro.PlanWarning, match=r"\(start\) at -5") as caught:
        plan = boustro.plan(RECTANGLE, start=(-5, 0), **QUICK)
    assert caught[0].filename == __file__ and plan.warnings == [str(caught[0].message)]
    assert ElementTree.fromstring(plan._repr_svg_()).tag.endswith("svg")
    assert "field: 1 area" in plan.contents[1]


@pytest.mark.parametrize("field, keywords, words", [
    (RECTANGLE, dict(sweep_distance=-1), "sweep_distance"),
    (RECTANGLE, dict(sweep_distance=True), "sweep_distance"),
    (RECTANGLE, dict(sweep_distance=math.nan), "sweep_distance"),
    (RECTANGLE, dict(sweep_distanse=3), "did you mean sweep_distance"),
    (RECTANGLE, dict(QUICK, path=RECTANGLE), "no keyword path"),
    (RECTANGLE, dict(QUICK, turns="round"), "turns is"),
    (RECTANGLE, dict(QUICK, reserve=0.2), "reserve requires max_flight_time"),
    (RECTANGLE, dict(QUICK, output="a.plan"), "origin"),
    (RECTANGLE, dict(QUICK, output=RECTANGLE), "output is no file"),
    (RECTANGLE, dict(QUICK, no_fly=[box(1, 1, 2, 2), Point(5, 5)]), r"no_fly\[1\].*obstacle_radius"),
    (box(9, 47, 9.001, 47.001), QUICK, "field: .*degrees.*crs"),
    ([(0, 0), (40, math.nan), (0, 20)], QUICK, "field holds a number that is not finite"),
    (np.transpose(RECTANGLE), QUICK, "field: each point"),
    (7, QUICK, "field is of the type int"),
    ([], QUICK, "field is empty"),
    (b"missing\xff.kml", QUICK, "missing"),
])
def test_an_error_names_the_keyword(field, keywords, words):
    with pytest.raises(boustro.InputError, match=words) as caught:
        boustro.plan(field, **keywords)
    assert "--" not in str(caught.value) and isinstance(caught.value, ValueError)


def test_sound_input_with_no_plan_has_its_own_error():
    with pytest.raises(boustro.NoPlanError, match="wall_distance"):
        boustro.plan(RECTANGLE, wall_distance=13, **QUICK)
