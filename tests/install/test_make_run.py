import subprocess
import sys

from tests.support.commands import install_environment, run
from tests.support.pages import check_files_and_lessons
from tests.support.servers import free_port, running


def test_make_run_serves_a_fresh_clone_and_reports_a_busy_port(repository, tmp_path):
    run("git", "clone", "--quiet", repository, tmp_path / "a clone")
    port = free_port()
    command = ["make", "run", f"PORT={port}", f"PYTHON={sys.executable}"]
    options = {"cwd": tmp_path / "a clone", "env": install_environment()}
    with running(command, port, patience_s=900, **options) as server:
        check_files_and_lessons(server)
        assert f"Beamroom is at {server.url}" in server.log
        again = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
    assert again.returncode != 0
    assert f"port {port} is already in use" in again.stderr
    assert "Installing" not in again.stdout
    assert run("git", "status", "--short", **options) == ""
