"""The ways to start a server, and how it holds up."""

import json
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from urllib.parse import urlencode

import psutil
import pytest

from components.serving.probe import is_healthy
from components.serving.settings import Address
from components.serving.workers import MAX_REQUEST_LINE_BYTES, THREADS
from tests.support.callbacks import ask
from tests.support.servers import ROOT, clean_environment, connect, gunicorn, python

WAITRESS = """
from components.serving.process import run_waitress
from components.serving.settings import Address, Settings
run_waitress(Address.read(), Settings())
"""
# Waits this long make the outcome the same on a slow machine as on a fast one.
PATIENT_GUNICORN = """
from gunicorn.workers import gthread
from components.cli import main
from components.serving import thread_worker
assert gthread.DEFAULT_WORKER_DATA_TIMEOUT and thread_worker._LONGEST_WAIT_S
gthread.DEFAULT_WORKER_DATA_TIMEOUT = 3600
thread_worker._LONGEST_WAIT_S = 5
main([])
"""


def test_app_py_prints_its_address_takes_lessons_and_stops_on_ctrl_c(tmp_path):
    shutil.copy(next((ROOT / "components/lessons/library").glob("*.toml")), tmp_path / "mine.toml")
    with python("app.py", "--lessons", tmp_path) as server:
        assert "error" not in ask(server, "lesson-step", lesson="mine", step=1)
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert server.log == f"Beamroom is at {server.url} (Ctrl+C stops it)\n"


def test_waitress_serves_the_same_app():
    with python("-c", WAITRESS) as server:
        assert b"<title>Beamroom" in server.fetch().body
        assert ask(server, "open", query="n=4")["state"]["n"] == 4
        assert server.url in server.log


def test_a_busy_port_gets_a_plain_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = [sys.executable, "app.py", "--port", str(port)]
        done = subprocess.run(
            command, cwd=ROOT, env=clean_environment(), capture_output=True, text=True, timeout=90
        )
    assert (done.returncode, done.stdout) == (2, "")
    (line,) = done.stderr.splitlines()
    assert f"port {port} is already in use" in line


def test_spare_connections_of_browsers_hold_no_thread():
    with python("-c", PATIENT_GUNICORN) as server, ExitStack() as stack:
        spare = [
            stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=60))
            for _ in range(3 * THREADS)
        ]
        assert server.fetch("healthz").status == 200
        spare[0].sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert spare[0].recv(1000).startswith(b"HTTP/1.1 200")


def hold_connections(stack, server, count):
    connections = [stack.enter_context(closing(connect(server.port))) for _ in range(count)]
    for connection in connections:
        connection.request("GET", "/healthz")
    return [json.load(connection.getresponse()) for connection in connections]


def test_a_class_is_shared_between_the_workers():
    with python("-c", PATIENT_GUNICORN, workers=2) as server, ExitStack() as stack:
        hold_connections(stack, server, 100)
        shares = [len(worker.net_connections()) for worker in psutil.Process(server.pid).children()]
    assert shares == pytest.approx([50, 50], abs=THREADS)


def test_a_worker_does_not_wait_for_good_on_one_that_hangs():
    with gunicorn() as server, ExitStack() as stack:
        hold_connections(stack, server, 3 * THREADS)
        hung = psutil.Process(server.pid).children()[0]
        hung.suspend()
        stack.callback(hung.resume)
        assert hold_connections(stack, server, 3 * THREADS) == [{"status": "ok"}] * 3 * THREADS


def test_a_killed_worker_is_replaced():
    with gunicorn({"WEB_CONCURRENCY": "1"}) as server:
        (worker,) = psutil.Process(server.pid).children()
        worker.kill()
        worker.wait(60)
        assert ask(server, "open", query="n=4")["state"]["n"] == 4


def test_replies_at_the_same_moment_match_their_own_requests(site):
    def frame(n):
        return ask(site, "frame", query=f"n={n}&scan={n}", rough=True)

    counts = range(2, 50)
    with ThreadPoolExecutor(16) as pool:
        together = list(pool.map(frame, counts))
    assert together == [frame(n) for n in counts]
    assert len({json.dumps(reply) for reply in together}) == len(counts)


@pytest.mark.parametrize("way", ["site", "proxied_site"])
def test_long_links_open_up_to_a_limit(request, way):
    server = request.getfixturevalue(way)
    rows = [[m / 7, m % 8 / 7, m % 3 / 7, 1 / (m + 3), -m / 7] for m in range(64)]
    table = urlencode({"elements": ";".join(",".join(map(repr, row)) for row in rows)})
    link = f"{table}&" + urlencode({f"pin{slot}": table for slot in (1, 2, 3)})
    assert len(link) > 25_000
    assert server.fetch(f"?{link}").status == 200
    assert len(json.loads(server.fetch(f"api/analysis?{link}").body)["weights"]) == 64
    assert server.fetch("?" + "x" * MAX_REQUEST_LINE_BYTES).status == 414


def test_the_health_probe_tells_a_live_server_from_none(site):
    assert is_healthy(Address("0.0.0.0", site.port))
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        assert not is_healthy(Address(*not_listening.getsockname()))
