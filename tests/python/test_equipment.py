import numpy as np
import pytest
from shapely.geometry import MultiPoint, Point

import boustro
from support import QUICK, RECTANGLE

pytestmark = pytest.mark.filterwarnings("ignore::boustro.PlanWarning")


@pytest.mark.parametrize("pad", [(-5, 3), "-5,3", Point(-5, 3), [(-5, 3), (-90, 0)], ["-90,0", Point(-5, 3)],
                                 MultiPoint([(-90, 0), (-5, 3)])])
def test_pads_are_one_place_or_several(pad):
    assert tuple(boustro.plan(RECTANGLE, pad=pad, **QUICK).waypoints[0, :2]) == (-5, 3)


def test_the_built_in_equipment_is_listed_and_planned_for():
    plan = boustro.plan(RECTANGLE, aircraft="m3e", camera="m3e", altitude=9, wind=(4, 270))
    mavic = boustro.built_in_aircraft()["m3e"]
    hovering_w = 3600 * mavic["battery_wh"] / mavic["endurance_s"]
    assert plan.summary.energy_wh == pytest.approx(hovering_w * plan.summary.flight_time_s / 3600, rel=0.01)
    assert plan.sorties[0].photos == plan.summary.photos > 0
    assert boustro.built_in_cameras()["m3e"]["image_width_px"] == 5280


def test_a_fitted_aircraft_is_planned_with(tmp_path):
    log = tmp_path / "log.csv"
    log.write_text("time,lat,lon,watts\n" + "".join(f"{time},47,{8 + time * 5e-5},360\n" for time in range(60)))
    with pytest.warns(boustro.PlanWarning, match="one constant"):
        fit = boustro.fit(log, tmp_path / "quad.json", aircraft="m30")
    assert (fit.aircraft["power_w"], fit.aircraft["dji"], fit.mean_error) == ([[0, 360]], "m30", None)
    summary = boustro.plan(RECTANGLE, aircraft=tmp_path / "quad.json", **QUICK).summary
    assert summary.energy_wh == pytest.approx(summary.flight_time_s / 10)


def test_a_wing_never_stops_and_its_plan_passes(tmp_path):
    field, terms = [(0, 0), (300, 0), (300, 200), (0, 200)], dict(sweep_distance=40, overshoot=150, speed=16)
    plan = boustro.plan(field, turn_radius="115ft", **terms)
    track = plan.track(0.5)
    assert abs(np.hypot(*track.velocity_m_s[:-1].T) - 16).max() < 1e-3
    assert abs(np.diff(np.unwrap(np.radians(track.heading_deg)))).max() < 1.05 * 0.5 * 16 / 35
    plan.save(tmp_path / "wing.json")
    assert boustro.verify(field, path=tmp_path / "wing.json", turn_radius=35, **terms)
    assert not boustro.verify(field, path=tmp_path / "wing.json", turn_radius=45, **terms)
