"""The ways to start a server, and how it holds up."""

import json
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import psutil

from components.serving.limits import THREADS
from components.serving.probe import is_healthy
from components.serving.settings import Address
from tests.support.callbacks import ask
from tests.support.pages import check_files_and_lessons
from tests.support.servers import (
    ROOT,
    bare_gunicorn,
    clean_environment,
    connect,
    python,
    wait_until,
)


def test_app_py_prints_its_address_takes_lessons_and_stops_on_ctrl_c(tmp_path):
    shutil.copy(next((ROOT / "components/lessons/library").glob("*.toml")), tmp_path / "mine.toml")
    conda = {"HOST": "x86_64-conda-linux-gnu"}
    with python("app.py", "--lessons", tmp_path, environment=conda) as server:
        assert "error" not in ask(server, "lesson-step", lesson="mine", step=1)
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert server.log == f"Beamroom is at {server.url} (Ctrl+C stops it)\n"


def test_waitress_serves_the_same_app(waitress_site):
    check_files_and_lessons(waitress_site)
    assert waitress_site.log.startswith(f"Beamroom is at {waitress_site.url} ")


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


def hold_connections(stack, server, count):
    connections = [stack.enter_context(closing(connect(server.port))) for _ in range(count)]
    for connection in connections:
        connection.request("GET", "/healthz")
    return [json.load(connection.getresponse()) for connection in connections]


def both_workers(server):
    master = psutil.Process(server.pid)
    wait_until(lambda: len(master.children()) == 2)
    return master.children()


def test_one_worker_serves_while_another_hangs():
    with bare_gunicorn(workers=2) as server, ExitStack() as stack:
        hold_connections(stack, server, 3 * THREADS)
        hung = both_workers(server)[0]
        hung.suspend()
        stack.callback(hung.resume)
        assert hold_connections(stack, server, 3 * THREADS) == [{"status": "ok"}] * 3 * THREADS


def test_a_killed_worker_is_replaced(configured_site):
    (worker,) = psutil.Process(configured_site.pid).children()
    worker.kill()
    worker.wait(60)
    assert ask(configured_site, "open", query="n=4")["state"]["n"] == 4


def test_replies_at_the_same_moment_match_their_own_requests(site):
    def frame(n):
        return ask(site, "frame", query=f"n={n}&scan={n}", rough=True)

    counts = range(2, 50)
    with ThreadPoolExecutor(16) as pool:
        together = list(pool.map(frame, counts))
    assert together == [frame(n) for n in counts]
    assert len({json.dumps(reply) for reply in together}) == len(counts)


def test_the_health_probe_tells_a_live_server_from_none(site):
    assert is_healthy(Address("0.0.0.0", site.port))
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        assert not is_healthy(Address(*not_listening.getsockname()))
