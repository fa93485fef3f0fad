"""Starts a server process on a free loopback port, and stops it afterwards."""

import http.client
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).parents[2]
_PATIENCE_S = 90
# Below those that the system hands out by itself, to any connection at any moment.
_PORTS = range(21000, 23000)
_OWN_SETTINGS = ("BEAMROOM_", "DASH_", "GUNICORN_", "PYTHONPATH", "WEB_CONCURRENCY")
# The last three would pass the variables of `make test` on to a make under test.
_OWN_NAMES = ("HOST", "PORT", "MAKEFLAGS", "MAKELEVEL", "MFLAGS")
# What a system's own nginx.conf would supply, with every file in a folder of the test's.
_NGINX_MAIN = """daemon off;
pid nginx.pid;
error_log stderr;
events {{}}
http {{
    access_log off;
    root empty;
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    scgi_temp_path scgi;
    uwsgi_temp_path uwsgi;
{site}
}}"""

# The product's gunicorn around an app that loads in a tenth of the time.
_BARE_GUNICORN = """
import sys, types, flask
bare = flask.Flask("bare")
bare.add_url_rule("/healthz", view_func=lambda: {"status": "ok"})
sys.modules["components.serving.application"] = types.SimpleNamespace(
    create_app=lambda settings: types.SimpleNamespace(server=bare)
)
from components.serving.process import serve
from components.serving.settings import Address, Settings
serve(Address.read(), Settings())
"""


@dataclass(frozen=True)
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes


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

    def fetch(self, path="", body=None, headers=None):
        """A GET, or a POST of `body`. A path with no leading slash is under the page's."""
        target = path if path.startswith("/") else urlsplit(self.url).path + path
        with closing(connect(self.port)) as connection:
            connection.request("GET" if body is None else "POST", target, body, headers or {})
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())


def connect(port):
    return http.client.HTTPConnection("127.0.0.1", port, timeout=_PATIENCE_S)


def open_socket(server):
    return socket.create_connection(("127.0.0.1", server.port), timeout=_PATIENCE_S)


def wait_until(condition):
    deadline_s = time.monotonic() + _PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline_s, f"{condition} never came true"
        time.sleep(0.02)


def free_port():
    """A port that no other test takes while this process lives, even if its server is down.

    The UDP port of the same number serves as the lock between processes.
    """
    for port in _PORTS:
        with suppress(OSError), socket.socket(type=socket.SOCK_DGRAM) as lock:
            lock.bind(("127.0.0.1", port))
            socket.create_server(("127.0.0.1", port)).close()
            lock.detach()
            return port
    raise RuntimeError(f"every port from {_PORTS[0]} to {_PORTS[-1]} is taken")


def clean_environment():
    """This process's environment, less the settings that would change the server under test."""
    return {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(_OWN_SETTINGS) and name not in _OWN_NAMES
    }


def _answers(port, prefix):
    connection = connect(port)
    try:
        connection.request("GET", f"{prefix}healthz")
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
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


@contextmanager
def logged(command, **popen_options):
    """A process and the file that it prints to. It is stopped afterwards, with its children."""
    with tempfile.TemporaryDirectory() as folder:
        log_path = Path(folder) / "output.log"
        with log_path.open("wb") as log:
            process = subprocess.Popen(
                command, stdout=log, stderr=log, start_new_session=True, **popen_options
            )
        try:
            yield process, log_path
        finally:
            _stop(process)


@contextmanager
def running(command, port, prefix="/", *, patience_s=_PATIENCE_S, **popen_options):
    """Runs a command that listens on `port`, from its first HTTP answer on."""
    with logged(command, **popen_options) as (process, log_path):
        server = Server(f"http://127.0.0.1:{port}{prefix}", port, process, log_path)
        deadline = time.monotonic() + patience_s
        while not _answers(port, prefix):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{command} did not start:\n{server.log}")
            time.sleep(0.05)
        yield server


def gunicorn(environment=None, *, port=None, app="app:server", root=ROOT):
    """`with gunicorn({"WEB_CONCURRENCY": "1"}) as server:`. Pass `port` to start one again."""
    port, extra = port or free_port(), environment or {}
    path = extra.get("BEAMROOM_PREFIX", "").strip("/")
    return running(
        [sys.executable, "-m", "gunicorn", "--bind", f"127.0.0.1:{port}", app],
        port,
        f"/{path}/" if path else "/",
        cwd=root,
        env={**clean_environment(), "WEB_CONCURRENCY": "2", **extra},
    )


def python(*arguments, workers=1, environment=None):
    """A server started by `python` with these arguments, which finds its port in PORT."""
    port = free_port()
    settings = {"PORT": str(port), "WEB_CONCURRENCY": str(workers), **(environment or {})}
    return running([sys.executable, *arguments], port, cwd=ROOT, env=clean_environment() | settings)


def bare_gunicorn(setup="", workers=1):
    """For tests of the workers themselves. It runs `setup` first, and serves only /healthz."""
    return python("-c", setup + _BARE_GUNICORN, workers=workers)


def documented_nginx_site():
    manual = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
    (site,) = re.findall(r"```nginx\n(.*?)```", manual, re.DOTALL)
    return site


def _replaced_once(text, old, new):
    assert text.count(old) == 1, f"the manual's nginx configuration must hold {old!r} once"
    return text.replace(old, new)


@contextmanager
def nginx(upstream, site=None):
    """The manual's nginx configuration, with only its two ports changed, before a server."""
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if program is None:
        raise RuntimeError("nginx was not found: run `make test`, which installs it")
    port, site = free_port(), site or documented_nginx_site()
    site = _replaced_once(site, "listen 80;", f"listen 127.0.0.1:{port};")
    site = _replaced_once(site, "127.0.0.1:8050", f"127.0.0.1:{upstream.port}")
    with tempfile.TemporaryDirectory() as folder:
        # Started by root, nginx hands its work to another user.
        Path(folder).chmod(0o755)
        (Path(folder) / "nginx.conf").write_text(_NGINX_MAIN.format(site=site), encoding="utf-8")
        command = [program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]
        with running(command, port, urlsplit(upstream.url).path) as server:
            yield server
