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
    bulky = shutil.ignore_patterns(".git", ".venv", "venv", "node_modules", ".*_cache")
    shutil.copytree(ROOT, folder, ignore=bulky)
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    run("git", *_COMMITTER, "commit", "--no-gpg-sign", "--no-verify", "-m", "Test", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def image(repository):
    # Only their owner may enter pytest's own folders.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        yield build_image(repository, Path(folder))
