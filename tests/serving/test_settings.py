"""What each setting does, seen from where an administrator would see it."""

import os
import runpy
import subprocess
import sys

import pytest

from components.cli import main
from components.serving.application import create_app
from components.serving.workers import available_cores
from tests.support.servers import ROOT, clean_environment, free_port


@pytest.fixture(autouse=True)
def unset(monkeypatch):
    for name in os.environ.keys() - clean_environment().keys():
        monkeypatch.delenv(name)


@pytest.fixture
def started(monkeypatch):
    """The options of each gunicorn that the command would have run."""
    options = []
    monkeypatch.setattr("gunicorn.app.base.BaseApplication.run", lambda it: options.append(it.cfg))
    return options


def configured(name):
    """An option of `gunicorn app:server`."""
    return runpy.run_path(str(ROOT / "gunicorn.conf.py"))[name]


def test_by_default_only_this_computer_is_served():
    assert configured("bind") == "127.0.0.1:8050"


@pytest.mark.parametrize(
    "host", ["0.0.0.0", "[::1]", "antennas.example.edu", "conda-server", "arm-linux-lab"]
)
def test_host_and_port_say_where_to_listen(monkeypatch, host):
    monkeypatch.setenv("HOST", host)
    monkeypatch.setenv("PORT", "9000")
    assert configured("bind") == f"{host}:9000"


@pytest.mark.parametrize(
    "platform",
    [
        "x86_64-conda-linux-gnu",
        "x86_64-conda_cos6-linux-gnu",
        "aarch64-conda-linux-gnu",
        "powerpc64le-conda-linux-gnu",
        "x86_64-apple-darwin13.4.0",
        "arm64-apple-darwin20.0.0",
        "x86_64-w64-mingw32",
    ],
)
def test_the_host_of_conda_s_compilers_is_not_an_address(monkeypatch, platform):
    monkeypatch.setenv("HOST", platform)
    assert configured("bind") == "127.0.0.1:8050"


def test_an_option_overrides_its_variable(monkeypatch, started):
    monkeypatch.setenv("HOST", "127.0.0.1")
    monkeypatch.setenv("PORT", str(free_port()))
    port = free_port()
    assert main(["--host", "localhost", "--port", str(port)]) == 0
    assert started[0].address == [("localhost", port)]


@pytest.mark.parametrize("text", ["course/beamroom", "/course/beamroom/", " //course//beamroom"])
def test_the_page_is_under_its_prefix_however_the_slashes_fall(monkeypatch, text):
    monkeypatch.setenv("BEAMROOM_PREFIX", text)
    client = create_app().server.test_client()
    assert 'src="/course/beamroom/assets/' in client.get("/course/beamroom/").text
    assert client.get("/").status_code == 404


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("BEAMROOM_PREFIX", "https://course.example/beamroom"),
        ("BEAMROOM_PREFIX", "/../x"),
        ("BEAMROOM_FRAME_ANCESTORS", "self; script-src *"),
        ("PORT", "http"),
        ("PORT", "65536"),
        ("WEB_CONCURRENCY", "0"),
    ],
)
def test_a_bad_setting_stops_the_start_with_one_line(monkeypatch, capsys, started, name, text):
    monkeypatch.setenv("PORT", str(free_port()))
    monkeypatch.setenv(name, text)
    assert (main([]), started) == (2, [])
    (line,) = capsys.readouterr().err.splitlines()
    assert f"{name} must".lower() in line.lower()
    assert repr(text) in line


def test_there_is_a_worker_for_each_core_unless_the_setting_says_otherwise(monkeypatch):
    monkeypatch.setattr("os.sched_getaffinity", lambda _pid: {5}, raising=False)
    monkeypatch.setattr("os.cpu_count", lambda: 64)
    assert configured("workers") == 1
    monkeypatch.setenv("WEB_CONCURRENCY", "7")
    assert configured("workers") == 7


@pytest.mark.parametrize(
    ("quota", "cores"),
    [("max 100000", 16), ("50000 100000", 1), ("250000 100000", 3), ("6400000 100000", 16)],
)
def test_the_quota_of_a_container_limits_the_cores(monkeypatch, tmp_path, quota, cores):
    monkeypatch.setattr("os.sched_getaffinity", lambda _pid: range(16), raising=False)
    (tmp_path / "cpu.max").write_text(quota)
    assert available_cores(tmp_path, tmp_path / "absent") == cores


@pytest.mark.parametrize(
    ("membership", "files"),
    [
        ("0::/a.slice/b.service", {"a.slice/cpu.max": "300000 100000"}),
        ("0::/a/b", {"a/cpu.max": "800000 100000", "a/b/cpu.max": "300000 100000"}),
        (
            "5:memory:/a\n4:cpu,cpuacct:/a",
            {
                "cpu,cpuacct/a/cpu.cfs_quota_us": "150000",
                "cpu,cpuacct/a/cpu.cfs_period_us": "50000",
            },
        ),
        ("4:cpu:/docker/1", {"cpu/cpu.cfs_quota_us": "300000", "cpu/cpu.cfs_period_us": "100000"}),
    ],
)
def test_so_does_that_of_a_service_or_of_an_older_kernel(monkeypatch, tmp_path, membership, files):
    monkeypatch.setattr("os.sched_getaffinity", lambda _pid: range(16), raising=False)
    for name, text in {**files, "membership": membership}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert available_cores(tmp_path, tmp_path / "membership") == 3


def test_the_host_that_tcsh_sets_is_not_an_address(monkeypatch):
    monkeypatch.setattr("socket.gethostname", lambda: "lab7")
    for name, text in {"HOST": "lab7", "HOSTTYPE": "x86_64-linux", "VENDOR": "unknown"}.items():
        monkeypatch.setenv(name, text)
    assert configured("bind") == "127.0.0.1:8050"
    monkeypatch.setenv("HOST", "0.0.0.0")
    assert configured("bind") == "0.0.0.0:8050"


def test_no_import_runs_lapack_before_the_server_forks():
    watch = """
import sys
def watch(frame, event, _):
    code = frame.f_code
    is_solver = code.co_name.startswith(("eig", "svd", "solve", "inv", "lstsq", "chol", "qr"))
    assert not (event == "call" and is_solver and "linalg" in code.co_filename), code
sys.setprofile(watch)
import components.cli, components.serving.process
"""
    subprocess.run([sys.executable, "-c", watch], cwd=ROOT, check=True, timeout=120)
