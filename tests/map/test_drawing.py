"""Drawing and editing, by mouse and by touch."""
import re

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.keys import Keys

from harness import CORNERS, GOOD, until

by_both = pytest.mark.parametrize("pointer", ["mouse", "touch"])


def press_with_control(page, key):
    ActionChains(page.browser).key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()


@by_both
def test_undo_takes_back_a_corner_and_leaves_finished_shapes_alone(page, server, pointer):
    page.open(server).draw("Circle", (0, 0), (20, 0), pointer=pointer)
    page.draw("Area", *CORNERS, (-200, 0), (-200, -40), pointer=pointer)
    page.press("Take back")
    press_with_control(page, "z")
    page.press("Undo")
    press_with_control(page, "y")
    page.press("Finish")
    assert [len(shape["rings"][0]) for shape in page.project()["shapes"]] == [1, 4]


@by_both
def test_a_pad_and_the_goal_are_picked_and_deleted(page, server, pointer):
    page.open(server).draw_field(pointer)
    for pad, place in [("Pad", (-80, 60)), ("Goal", (80, 60))]:
        page.draw(pad, place, pointer=pointer)
    assert page.settled() == GOOD
    project = page.project()
    start, goal = (list(map(float, text.split(","))) for text in (*project["pads"], project["settings"]["goal"]))
    assert start[1] == goal[1] and 9 < start[0] < goal[0] < 10
    for pad, place in [("pad", (-80, 60)), ("goal", (80, 60))]:
        page.stroke(place, pointer=pointer)
        page.press(f"Delete the {pad}")
    assert page.project()["pads"] == [] and "goal" not in page.project()["settings"]


@by_both
def test_a_small_tree_is_moved_by_its_centre_and_sized_by_its_rim(page, server, pointer):
    page.open(server).draw("Circle", (0, 0), (5, 0), pointer=pointer)
    tree = page.project()["shapes"][0]
    page.stroke((0, 0), (20, 0), (70, 0), pointer=pointer)
    moved = until(lambda: [shape for shape in page.project()["shapes"] if shape != tree])[0]
    assert moved["size_m"] == tree["size_m"] < 1.5 and moved["rings"][0][0][0] > tree["rings"][0][0][0]
    page.stroke((90, 0), (110, 0), (150, 0), pointer=pointer)
    sized = until(lambda: [shape for shape in page.project()["shapes"] if shape != moved])[0]
    assert sized["size_m"] == pytest.approx(2 * tree["size_m"], abs=0.15) and sized["rings"] == moved["rings"]


@by_both
@pytest.mark.parametrize("barn", [[(0, 0), (60, 0), (60, 8), (0, 8)], [(0, 0), (0, 8), (60, 8), (60, 0)]])
def test_a_narrow_barn_gets_all_its_corners(page, server, pointer, barn):
    page.open(server).draw("No-fly", *barn, barn[0], pointer=pointer)
    assert [len(shape["rings"][0]) for shape in page.project()["shapes"]] == [4]


def test_a_size_is_read_as_the_program_reads_numbers(page, server):
    page.open(server).draw("Circle", (0, 0), (20, 0))
    for text, size_m in [("2,5", 2.5), ("10 ft", 3.048), ("150cm", 1.5)]:
        page.type("#size", text)
        until(lambda: page.project()["shapes"][0]["size_m"] == size_m)
    for text, cause in [("2,500", "decimals or thousands"), ("wide", "give a number"), ("-1", "no size")]:
        page.type("#size", text)
        until(lambda: cause in page.text("dialog"))
        page.press("Close")
        until(lambda: page.find("#size").get_attribute("value") == "1.5")


@pytest.mark.parametrize("is_escaped", [False, True])
def test_the_wheel_or_escape_in_a_drag_leaves_a_plan(page, server, is_escaped):
    before = page.open(server).draw_field().project()["shapes"]
    corner = page.find("[data-key='0:2']")
    ActionChains(page.browser).click_and_hold(corner).move_by_offset(15, 9).move_by_offset(15, 9).perform()
    assert page.state() == "stale"
    if is_escaped:
        ActionChains(page.browser).send_keys(Keys.ESCAPE).perform()
    else:
        ActionChains(page.browser).scroll_from_origin(ScrollOrigin.from_element(corner), 0, 120).pause(0.2).perform()
    ActionChains(page.browser).release().perform()
    assert page.settled() == GOOD and (page.project()["shapes"] == before) == is_escaped


@by_both
def test_a_sketch_shows_its_measures_and_outlasts_another_tool(page, server, pointer):
    page.open(server).draw("Area", *CORNERS, pointer=pointer)
    sketched_m2 = int(re.search(r"(\d+) m²", page.text("#measure"))[1])
    sides_m = sorted(map(float, re.findall(r"([\d.]+) m", page.text(".length"))))
    assert len(sides_m) == 4 and sides_m[0] * sides_m[3] == pytest.approx(sketched_m2, rel=0.01)
    page.press("Circle")
    page.press("Finish it")
    assert page.settled() == GOOD and page.find("[data-tool=circle]").get_attribute("aria-pressed") == "true"
    assert int(re.search(r"Drawn\s(\d+)", page.text("#figures"))[1]) == pytest.approx(sketched_m2, abs=1)
