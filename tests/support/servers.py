"""Starts a server process on a free loopback port, and stops it afterwards."""

import http.client
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
_PATIENCE_S = 90
_OWN_SETTINGS = ("BEAMROOM_", "DASH_", "GUNICORN_", "PYTHONPATH")


@dataclass(frozen=True)
class Server:
    """`url` is the page's address, and ends in a slash."""

    url: str
    port: int
    process: subprocess.Popen
    log_path: Path

    @property
    def pid(self):
        return self.process.pid

    @property
    def log(self):
        """Everything that the server has printed so far."""
        return self.log_path.read_text(errors="replace")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def clean_environment():
    """This process's environment, less the settings that would change the server under test."""
    return {name: value for name, value in os.environ.items() if not name.startswith(_OWN_SETTINGS)}


def _answers(port):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=_PATIENCE_S)
    try:
        connection.request("GET", "/healthz")
        connection.getresponse().read()
    except OSError:
        return False
    finally:
        connection.close()
    return True


def _stop(process):
    process.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(15)
    # The process leads a group of its own, which holds only what it started.
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


@contextmanager
def running(command, port, prefix="/", **popen_options):
    """Runs a command that listens on `port`, from its first HTTP answer on."""
    with tempfile.TemporaryDirectory() as folder:
        log_path = Path(folder) / "server.log"
        with log_path.open("wb") as log:
            process = subprocess.Popen(
                command, stdout=log, stderr=log, start_new_session=True, **popen_options
            )
        server = Server(f"http://127.0.0.1:{port}{prefix}", port, process, log_path)
        try:
            deadline = time.monotonic() + _PATIENCE_S
            while not _answers(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command} did not start:\n{server.log}")
                time.sleep(0.05)
            yield server
        finally:
            _stop(process)


def gunicorn(environment=None, *, port=None, app="app:server"):
    """`with gunicorn({"WEB_CONCURRENCY": "1"}) as server:`. Pass `port` to start one again."""
    port, extra = port or free_port(), environment or {}
    path = extra.get("BEAMROOM_PREFIX", "").strip("/")
    return running(
        [sys.executable, "-m", "gunicorn", "--bind", f"127.0.0.1:{port}", app],
        port,
        f"/{path}/" if path else "/",
        cwd=ROOT,
        env={**clean_environment(), "WEB_CONCURRENCY": "2", **extra},
    )
