"""Installs from a wheel and from a git URL, and uses the result from another folder."""

import json
import sys
from importlib.metadata import distributions

import pytest

from tests.install.replay import site_packages
from tests.support.commands import run
from tests.support.pages import check_files_and_lessons, check_in_browser
from tests.support.servers import clean_environment, free_port, running

PIP = (sys.executable, "-m", "pip")


@pytest.fixture(scope="module", params=["wheel", "git URL"])
def installed(request, repository, image, tmp_path_factory):
    """A new environment. It borrows the image's libraries, which hold no test tools."""
    folder = tmp_path_factory.mktemp("installed")
    run(image.base / "bin" / "python", "-m", "venv", "--without-pip", folder)
    (site_packages(folder) / "libraries.pth").write_text(str(image.libraries))
    source = f"git+{repository.as_uri()}"
    if request.param == "wheel":
        run(*PIP, "wheel", "--no-deps", "--wheel-dir", folder, repository)
        (source,) = folder.glob("beamroom-*.whl")
    run(*PIP, "--python", folder / "bin" / "python", "install", source)
    return folder


def test_the_package_takes_only_its_own_names(installed):
    (package,) = distributions(path=[str(site_packages(installed))])
    tops = {file.parts[0] for file in package.files} - {".."}
    assert tops == {"antenna_core", "beamroom", f"beamroom-{package.version}.dist-info"}
    assert [file for file in package.files if file.suffix == ".pyc"] == []


def test_the_core_imports_without_the_web_layer(installed, tmp_path):
    code = "import sys, antenna_core; print(*sys.modules)"
    loaded = set(run(installed / "bin" / "python", "-c", code, cwd=tmp_path).split())
    assert "antenna_core" in loaded
    assert not loaded & {"dash", "flask", "plotly"}


def test_the_command_names_the_packages_version(installed, tmp_path):
    (package,) = distributions(path=[str(site_packages(installed))])
    printed = run(installed / "bin" / "beamroom", "--version", cwd=tmp_path)
    assert printed.split() == ["Beamroom", package.version]


def test_the_command_analyses(installed, tmp_path):
    command = installed / "bin" / "beamroom", "analyze", "--n", "10", "--json"
    assert json.loads(run(*command, cwd=tmp_path))["directivity"] == pytest.approx(10)


def test_the_command_serves_the_whole_page(installed, browser, tmp_path):
    # Files of the user's own, with the names that the source uses.
    for name in ("app.py", "components.py", "gunicorn.conf.py"):
        (tmp_path / name).write_text("raise SystemExit('not a file of Beamroom')")
    port = free_port()
    command = [installed / "bin" / "beamroom", "--host", "127.0.0.1", "--port", str(port)]
    with running(command, port, cwd=tmp_path, env=clean_environment()) as server:
        check_files_and_lessons(server)
        check_in_browser(browser, server)
        assert server.url in server.log
