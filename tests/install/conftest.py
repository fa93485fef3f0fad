import py_compile
import shutil
import tempfile
from pathlib import Path

import pytest

from tests.install.replay import build_image
from tests.support.commands import run
from tests.support.servers import ROOT

_COMMITTER = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid")


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """The working tree as it stands, committed to a repository of its own."""
    folder = tmp_path_factory.mktemp("repository") / "beamroom"
    bulky = (".git", ".venv", "venv", "node_modules")
    # Other tests write to these meanwhile.
    caches = (".*_cache", ".hypothesis", "__pycache__")
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(*bulky, *caches))
    # A checkout that has been run holds bytecode, which must stay out of every package.
    for package in ("antenna_core", "components"):
        py_compile.compile(folder / package / "__init__.py", doraise=True)
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    run("git", *_COMMITTER, "commit", "--no-gpg-sign", "--no-verify", "-m", "Test", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def image(repository):
    """The one full install of the requirements. The other ways to install borrow from it."""
    # Only their owner may enter pytest's own folders.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        yield build_image(repository, Path(folder))
