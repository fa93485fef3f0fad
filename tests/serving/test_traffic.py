"""Costly requests go to a helper process, and beyond its share they are put off."""

import json
import math
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import psutil
import pytest

from antenna_core.analysis.sweeping import swept
from benchmarks.slow import COSTLIEST
from benchmarks.students import class_of
from components.serving.application import create_app
from components.serving.costs import is_costly
from components.serving.helper import MOST_IN_HAND
from tests.support.callbacks import JSON, PATH, ask, envelope
from tests.support.servers import python, wait_until

LARGE = "geometry=planar&n=32&d=0.7&scan=20"


def test_a_class_is_light_and_the_costliest_requests_are_not():
    assert not any(is_costly("frame", f"{s.array(1, 1)}&view={s.view}") for s in class_of(100))
    assert all(is_costly("frame", each.format(step=0)) for each in (*COSTLIEST, LARGE))


def is_gone(process):
    return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE


def test_the_helper_answers_as_the_worker_would_and_holds_up_nobody():
    plain = create_app().server.test_client().get(f"/api/analysis?{LARGE}")
    moving = json.dumps(envelope("frame", {"query": LARGE, "rough": True}))
    with python("app.py") as server, ThreadPoolExecutor(MOST_IN_HAND + 2) as pool:
        (worker,) = psutil.Process(server.pid).children()
        assert worker.children() == []
        answer = server.fetch(f"api/analysis?{LARGE}")
        assert json.loads(answer.body)["nulls"] == plain.json["nulls"]
        assert answer.headers.get_all("X-Content-Type-Options") == ["nosniff"]
        (helper,) = worker.children()
        assert helper.nice() > worker.nice() or worker.nice() == 19

        helper.suspend()
        try:
            asked = [
                pool.submit(server.fetch, f"api/analysis?{LARGE}") for _ in range(MOST_IN_HAND + 2)
            ]
            wait_until(lambda: sum(each.done() for each in asked) >= 2)
            for busy in (each.result() for each in asked if each.done()):
                assert (busy.status, busy.headers["Retry-After"]) == (503, "1")
                assert "busy" in json.loads(busy.body)["error"]
            assert server.fetch(f"{PATH}?moving", moving, JSON).status == 202
            assert "paint" in ask(server, "frame", query="n=4", rough=False)
        finally:
            helper.kill()
        statuses = [each.result().status for each in asked]
        assert (statuses.count(500), 200 in statuses) == (1, True)

        assert server.fetch(f"api/analysis?{LARGE}").status == 200
        (helper,) = worker.children()
        server.process.terminate()
        wait_until(lambda: is_gone(helper))
        assert "Traceback" not in server.log


def test_a_sign_on_may_set_large_cookies(site, waitress_site, proxied_site):
    for server in (site, waitress_site, proxied_site):
        assert server.fetch("healthz", headers={"Cookie": "session=" + "a" * 60_000}).status == 200


@pytest.mark.parametrize(("budget_s", "count"), [(math.inf, 81), (30, 21), (0, 6)])
def test_a_costly_sweep_takes_fewer_points_at_even_steps(monkeypatch, budget_s, count):
    done = []
    monkeypatch.setattr(time, "thread_time", lambda: len(done))
    reached, found = swept(lambda at: done.append(at) or at**2, np.arange(81.0), budget_s)
    assert reached.tolist() == np.linspace(0, 80, count).tolist()
    assert found == (reached**2).tolist()
