import json
import re
import socket
from pathlib import Path

import pytest

from harness import UPLOAD, run, square_project, until

LONG_JOB = square_project(1500, effort="best")


def status_of(server, request):
    """Of bytes sent as they are. Nothing if the server just hangs up."""
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as client:
        try:
            client.sendall(request)
            line = client.makefile("rb").readline()
        except ConnectionError:
            return None
        return int(line.split()[1]) if line else None


def filters_of(process):
    return int(re.search(r"Seccomp_filters:\s(\d+)", Path(f"/proc/{process}/status").read_text())[1])


def head(server, line, *fields):
    lines = [line.replace(" ", " " + server.root) + " HTTP/1.1", f"Host: 127.0.0.1:{server.port}", *fields]
    return "\r\n".join([*lines, "", ""]).encode()


def test_it_listens_on_loopback_alone_under_a_new_token_each_time(serve):
    first, second = serve(), serve()
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[0-9a-f]{32}/", first.url) and first.root != second.root
    rows = [row.split() for row in Path("/proc/net/tcp").read_text().splitlines()]
    assert [row[1] for row in rows if row[3] == "0A" and row[1].endswith(f":{first.port:04X}")] == [
        f"0100007F:{first.port:04X}"]


def test_a_taken_port_and_a_missing_file_name_their_cure(server, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    for arguments, words in [(["--port", server.port], "--port"), (["none.kml"], "none.kml")]:
        result = run("serve", "--no-browser", *arguments)
        assert result.returncode == 2 and words in result.stderr


@pytest.mark.parametrize("method, path", [("GET", ""), ("GET", "main.js"), ("GET", "state"), ("POST", "jobs"),
                                          ("PUT", "project"), ("PUT", f"files/{UPLOAD}/a"), ("DELETE", "jobs/a")])
def test_only_its_own_page_gets_in(server, method, path):
    own = f"http://127.0.0.1:{server.port}"
    assert server.send(method, path, b"", {"Origin": own}).status != 403
    for root in ["/", f"/{'0' * 32}/", server.root[:-2] + "/", server.root[:-1] + "0/"]:
        assert server.send(method, root + path, b"").status == 403
    for headers in [{"Host": "example.org"}, {"Host": f"example.org:{server.port}"}, {"Host": "127.0.0.1:1"},
                    {"Origin": "http://example.org"}, {"Origin": "null"}, {"Origin": own + "0"}]:
        assert server.send(method, path, b"", headers).status == 403


def test_the_page_may_load_nothing_foreign_and_a_download_runs_nothing(server):
    policy = server.send("GET", "").getheader("Content-Security-Policy")
    assert "default-src 'none'" in policy and "unsafe" not in policy and "http" not in policy
    job = json.loads(list(server.start_plan(square_project(20)))[0])["job"]
    report = server.send("GET", f"jobs/{job}/a.html")
    assert report.status == 200 and "sandbox" in report.getheader("Content-Security-Policy")


def test_a_body_or_a_head_past_its_limit_is_refused_unread(server):
    assert status_of(server, head(server, "POST jobs", f"Content-Length: {(16 << 20) + 1}")) == 413
    assert status_of(server, head(server, f"PUT files/{UPLOAD}/a", f"Content-Length: {(4 << 30) + 1}")) == 413
    assert status_of(server, head(server, "PUT files/a/b/c", "Content-Length: 100000000")) == 404
    for fields in [[], ["Transfer-Encoding: chunked"], ["Content-Length: 1", "Content-Encoding: gzip"]]:
        assert status_of(server, head(server, "PUT project", *fields)) == 411
    for fields in [["Content-Length: -1"], ["Content-Length: 1", "Transfer-Encoding: chunked"], ["A: b"] * 10000]:
        assert status_of(server, head(server, "PUT project", *fields)) is None


def test_a_head_that_never_ends_is_hung_up_on_and_holds_up_no_other(server):
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as slow:
        slow.sendall(head(server, "GET state")[:-2])
        assert server.send("GET", "state").status == 200
        assert slow.recv(1) == b""


def test_a_job_runs_under_a_filter_of_system_calls(server):
    job = server.start_plan(LONG_JOB)
    until(lambda: filters_of(server.workers()[0]) == filters_of(server.process.pid) + 1)
    job.close()


def test_no_name_leads_out_of_its_folder(server, tmp_path):
    for name in ["..", "..%2Fa", "%2Fa", ".a", "a%00b"]:
        assert server.send("PUT", f"files/{UPLOAD}/{name}", b"a").status == 400
    assert server.send("PUT", "files/../a", b"a").status == 400
    for path in ["earlier/..", "earlier/..%2Ftile-server", "../state", "jobs/a/.."]:
        assert server.send("GET", path).status == 404
    for settings in [{"terrain": str(tmp_path / "a.tif")}, {"flown": ["../a.bin"]}, {"output": "a.json"},
                     {"no-fly": "a.kml"}, {"terrain-tile": ["../a.tif"]}]:
        assert "project may" in json.loads(list(server.start_plan(square_project(20, **settings)))[-1])["error"]
    assert "name cannot be used" in server.replies({"task": "inspect", "file": str(tmp_path / "a.kml")})[-1]["error"]


def test_jobs_past_the_limit_are_refused_and_abandoned_ones_end(server):
    running = [server.start_plan(LONG_JOB) for _ in range(3)]
    refused = server.start_plan(LONG_JOB)
    assert [one.status for one in running] == [200] * 3 and refused.status == 429
    assert len(server.workers()) == 3 and server.send("GET", "state").status == 200
    for one in running:
        one.close()
    until(lambda: not server.workers() and not list(server.scratch.iterdir()))
    assert "files" in json.loads(list(server.start_plan(square_project(20)))[-1])


def test_ending_the_server_ends_its_jobs_and_leaves_no_files(server):
    job = server.start_plan(LONG_JOB)
    workers = server.workers()
    server.stop()
    assert server.process.returncode == 0 and job.status == 200 and not list(server.scratch.iterdir())
    assert [Path(f"/proc/{worker}").exists() for worker in workers] == [False]


def test_bad_requests_and_abandoned_jobs_leave_it_up_and_its_memory_level(server):
    def misbehave():
        for request in [b"\0\xff\r\n\r\n", b"GET\r\n\r\n", head(server, "GET " + "a" * 7000),
                        head(server, "GET state", "Range: bytes=" + "0-1," * 1500 + "0-1")]:
            status_of(server, request)
        for body in [b"[" * 100000, b'{"task": "tile"}', b'{"task": "plan", "name": "a", "project": 1}']:
            assert "error" in json.loads(list(server.send("POST", "jobs", body))[-1])
        assert server.send("PUT", "project", b'{"boustro": {' + b" " * 2000000).status == 400
        server.start_plan(LONG_JOB).close()
        until(lambda: not server.workers())

    for _ in range(30):
        misbehave()
    settled_kb = server.memory_kb()
    for _ in range(30):
        misbehave()
    assert server.memory_kb() < settled_kb + 20000 and not list(server.scratch.iterdir())
    assert server.send("GET", "").status == 200
