"""A server stops cleanly whenever the signal comes."""

import json
import os
import signal
import socket
from contextlib import closing

import psutil
import pytest

from tests.support.servers import bare_gunicorn, connect, open_socket, python, wait_until

# With no end to its patience, the master cannot hide a hung worker by killing it.
PATIENT = """
from components.serving import workers
assert workers.GRACE_S
workers.GRACE_S = 3600
"""
PRODUCT = PATIENT + "from components.cli import main; main([])"
# Chance finds an awkward moment only now and then, so the worker asks for the stop right there.
STOP_BEFORE = """
import os, time, {module}
owner = {module}.{owner}
method = owner.{method}
def stop_first(self):
    if os.path.exists({armed!r}):
        os.kill(os.getppid(), {stop:d})
        time.sleep(1)
    method(self)
owner.{method} = stop_first
"""
each_signal = pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=["int", "term"])


def stopping_before(name, stop, armed):
    module, owner, method = name.rsplit(".", 2)
    hook = STOP_BEFORE.format(
        module=module, owner=owner, method=method, stop=stop, armed=str(armed)
    )
    return bare_gunicorn(hook + PATIENT)


def assert_stops_quietly(server):
    assert server.process.wait(60) == 0
    assert server.log == f"Beamroom is at {server.url} (Ctrl+C stops it)\n"


@each_signal
def test_while_a_request_is_handed_to_a_thread(tmp_path, stop):
    armed = tmp_path / "armed"
    holding_the_pool_s_lock = "concurrent.futures.ThreadPoolExecutor._adjust_thread_count"
    with stopping_before(holding_the_pool_s_lock, stop, armed) as server:
        armed.touch()
        with open_socket(server):
            pass
        assert_stops_quietly(server)


@each_signal
def test_while_a_worker_starts(tmp_path, stop):
    armed = tmp_path / "armed"
    with stopping_before("gunicorn.workers.base.Worker.init_process", stop, armed) as server:
        armed.touch()
        server.process.send_signal(signal.SIGTTIN)
        assert_stops_quietly(server)


@each_signal
def test_with_a_browser_s_idle_connections_open(stop):
    with (
        bare_gunicorn(PATIENT) as server,
        open_socket(server),
        closing(connect(server.port)) as used,
    ):
        used.request("GET", "/healthz")
        assert json.load(used.getresponse()) == {"status": "ok"}
        server.process.send_signal(stop)
        assert_stops_quietly(server)


def test_ctrl_c_in_a_terminal_does_not_wait_for_half_a_request():
    with bare_gunicorn(PATIENT, workers=2) as server, open_socket(server) as slow:
        slow.sendall(b"GET /healthz HTTP/1.1\r\n")
        assert server.fetch("healthz").status == 200
        os.killpg(server.pid, signal.SIGINT)
        assert_stops_quietly(server)


def is_refused(server):
    try:
        open_socket(server).close()
    except ConnectionError:
        return worker_is_alive(server)
    return False


def worker_is_alive(server):
    return bool(psutil.Process(server.pid).children())


def test_sigterm_lets_a_request_finish_and_refuses_new_ones_meanwhile():
    body = b"z\n0\n0.5\n1\n"
    head = f"POST /api/analysis HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n"
    with python("-c", PRODUCT) as server, open_socket(server) as slow, slow.makefile("rb") as reply:
        slow.sendall(f"{head}Expect: 100-continue\r\n\r\n".encode())
        assert reply.readline().startswith(b"HTTP/1.1 100")
        (worker,) = psutil.Process(server.pid).children()
        worker.terminate()
        server.process.terminate()
        wait_until(lambda: is_refused(server))
        slow.sendall(body)
        assert json.loads(reply.read().rpartition(b"\r\n\r\n")[2])["weights"] == [1, 1, 1]
        slow.shutdown(socket.SHUT_WR)
        assert_stops_quietly(server)
