import signal
import threading

import pytest

import boustro

LONG = {"field": "orchard.geojson", "sweep_distance": 3, "effort": "best"}


def test_progress_rises_to_one_in_the_callers_thread():
    told = []
    boustro.plan("orchard.geojson", sweep_distance=3,
                 on_progress=lambda share: told.append((share, threading.current_thread())))
    shares, threads = zip(*told)
    assert len(shares) > 1 and list(shares) == sorted(set(shares)) and shares[-1] == 1
    assert set(threads) == {threading.current_thread()}


def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_search(tmp_path):
    has_begun = threading.Event()

    def press():
        has_begun.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=press).start()
    with pytest.raises(KeyboardInterrupt):
        boustro.plan(**LONG, output="best.json", on_progress=lambda share: has_begun.set())
    assert "ended early" in (tmp_path / "best.json").read_text()


def test_an_error_in_the_callback_comes_through():
    with pytest.raises(ZeroDivisionError):
        boustro.plan(**LONG, on_progress=lambda share: share / 0)
