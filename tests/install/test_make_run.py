import subprocess
import sys

from tests.install.replay import site_packages
from tests.support.commands import install_environment, run
from tests.support.pages import check_files_and_lessons
from tests.support.servers import free_port, running

LEFT_TO_INSTALL = "segno"


def lend_libraries(image, folder):
    """pip finds all but one library in place. Another version of Python can borrow none."""
    folder.mkdir()
    if image.libraries.parent.name == f"python3.{sys.version_info.minor}":
        for path in image.libraries.iterdir():
            if not path.name.startswith(LEFT_TO_INSTALL):
                (folder / path.name).symlink_to(path)
    return {"PYTHONPATH": str(folder)}


def test_make_run_serves_a_fresh_clone_and_reports_a_busy_port(repository, image, tmp_path):
    clone, port = tmp_path / "a clone", free_port()
    run("git", "clone", "--quiet", repository, clone)
    command = ["make", "run", f"PORT={port}", f"PYTHON={sys.executable}"]
    environment = install_environment() | lend_libraries(image, tmp_path / "lent")
    options = {"cwd": clone, "env": environment}
    with running(command, port, patience_s=900, **options) as server:
        assert (site_packages(clone / ".venv") / LEFT_TO_INSTALL).is_dir()
        check_files_and_lessons(server)
        assert f"Beamroom is at {server.url}" in server.log
        again = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
    assert again.returncode != 0
    assert f"port {port} is already in use" in again.stderr
    assert "Installing" not in again.stdout
    assert run("git", "status", "--short", **options) == ""
