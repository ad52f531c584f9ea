"""No work is lost, and none replaces other work unasked."""
import json

from harness import box, geojson, square_project, until


def edit_while_down(page, server):
    server.stop()
    page.draw("Circle", (0, 0), (20, 0))
    until(lambda: "Not kept" in page.text("#kept"))


def test_an_edit_made_while_the_program_is_down_outlasts_new(page, serve):
    server = serve()
    page.open(server).draw_field()
    edit_while_down(page, server)
    page.press("New")
    until(lambda: "Not kept" in page.text("#kept"))
    assert page.open(serve("--port", server.port)).project()["shapes"] == []
    until(lambda: "Kept" in page.text("#kept"))
    page.press("Earlier")
    page.find("dialog .chief").click()
    until(lambda: len(page.project()["shapes"]) == 2)


def test_it_comes_along_to_another_port_and_never_replaces_newer_work(page, serve):
    first, second = serve(), serve()
    page.open(first).draw_field()
    edit_while_down(page, first)
    assert len(page.open(second).project()["shapes"]) == 2
    page.draw("Circle", (60, 0), (80, 0))
    page.settled()
    assert page.browser.get_cookies() == []
    assert len(page.open(serve("--port", first.port)).project()["shapes"]) == 3
    page.press("Take that edit")
    until(lambda: len(page.project()["shapes"]) == 2)


def test_an_edit_too_large_to_come_along_is_pointed_to(page, serve, tmp_path):
    first, second = serve(), serve()
    zones = [box(i * 7.1234, i * i % 97 / 7, i * 7.1234 + 2, 20, role="no_fly") for i in range(300)]
    page.open(first).take(geojson(tmp_path / "zones.geojson", *zones))
    until(lambda: "Kept" in page.text("#kept"))
    edit_while_down(page, first)
    page.open(second)
    until(lambda: f"--port {first.port}" in page.text("dialog"))
    assert len(page.open(serve("--port", first.port)).project()["shapes"]) == 301


def test_earlier_lists_every_project_once_with_its_place_and_size(page, server):
    for name, side_m in [("Old", 30), *[("Busy", 40 + i) for i in range(25)]]:
        project = square_project(side_m)
        project["boustro"]["page"] = {"name": name, "id": name}
        assert server.send("POST", "earlier", json.dumps(project)).status == 200
    page.open(server).press("Earlier")
    page.find("#projects")
    old = page.all("#projects > li > label")[-1]
    assert len(page.all("#projects > li")) == 2 and "47.000000 N, 8.000000 E, 90" in old.text and "Old, " in old.text
    old.click()
    page.find("dialog .chief").click()
    until(lambda: page.project()["name"] == "Old")


def test_a_name_is_kept_while_it_is_typed(page, server):
    page.open(server).find("#name").send_keys(" north")
    until(lambda: "site north" in json.load(server.send("GET", "state"))["project"])


def test_a_tab_from_before_a_restart_says_what_to_do(page, serve):
    server = serve()
    page.open(server)
    server.stop()
    serve("--port", server.port)
    page.browser.refresh()
    assert page.text("body").startswith("This page of boustro is out of date: open the address")
