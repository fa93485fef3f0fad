import pytest

from components.serving.settings import Address, SettingError, Settings
from components.serving.workers import available_cores, worker_count


@pytest.fixture(autouse=True)
def unset(monkeypatch):
    for name in ("PREFIX", "LESSONS", "FRAME_ANCESTORS"):
        monkeypatch.delenv(f"BEAMROOM_{name}", raising=False)
    for name in ("HOST", "PORT", "WEB_CONCURRENCY"):
        monkeypatch.delenv(name, raising=False)


def test_by_default_only_this_computer_is_served():
    assert str(Address.read()) == "127.0.0.1:8050"
    assert Settings.from_environment() == Settings("/", None, "'self'")


def test_an_option_overrides_its_variable(monkeypatch):
    monkeypatch.setenv("HOST", "[::1]")
    monkeypatch.setenv("PORT", "9000")
    assert str(Address.read()) == "[::1]:9000"
    assert str(Address.read("localhost", "9001")) == "localhost:9001"


@pytest.mark.parametrize("text", ["course/beamroom", "/course/beamroom/", " //course//beamroom"])
def test_a_prefix_gets_its_slashes(monkeypatch, text):
    monkeypatch.setenv("BEAMROOM_PREFIX", text)
    assert Settings.from_environment().prefix == "/course/beamroom/"


@pytest.mark.parametrize(
    ("name", "text", "read"),
    [
        ("BEAMROOM_PREFIX", "https://course.example/beamroom", Settings.from_environment),
        ("BEAMROOM_PREFIX", "/../x", Settings.from_environment),
        ("BEAMROOM_FRAME_ANCESTORS", "self; script-src *", Settings.from_environment),
        ("PORT", "http", Address.read),
        ("PORT", "65536", Address.read),
        ("WEB_CONCURRENCY", "0", worker_count),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, name, text, read):
    monkeypatch.setenv(name, text)
    with pytest.raises(SettingError, match=f"(?i){name} must"):
        read()


def test_workers_follow_the_setting_or_the_cores(monkeypatch):
    assert worker_count() == available_cores()
    monkeypatch.setenv("WEB_CONCURRENCY", "7")
    assert worker_count() == 7


@pytest.mark.parametrize(
    ("quota", "cores"),
    [("max 100000", 16), ("50000 100000", 1), ("250000 100000", 3), ("6400000 100000", 16)],
)
def test_the_quota_of_a_container_limits_the_cores(monkeypatch, tmp_path, quota, cores):
    monkeypatch.setattr("os.sched_getaffinity", lambda _pid: range(16), raising=False)
    (tmp_path / "cpu.max").write_text(quota)
    assert available_cores(tmp_path / "cpu.max") == cores
