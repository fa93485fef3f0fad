"""Serves the latest release out of the repository's history, as a baseline in the same run."""

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from tests.support.servers import ROOT, Server, clean_environment, free_port, running

RELEASE = "d094942"


class NoRelease(RuntimeError):
    """The release cannot be had from this copy of the project. The message says why."""


def _archive() -> bytes:
    try:
        return subprocess.run(
            ["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True
        ).stdout
    except FileNotFoundError:
        raise NoRelease(f"git is needed to unpack the release, commit {RELEASE}") from None
    except subprocess.CalledProcessError:
        raise NoRelease(
            f"this copy's history lacks the release, commit {RELEASE}: "
            "use a full clone, or run `git fetch --unshallow`"
        ) from None


@contextmanager
def released_server() -> Iterator[Server]:
    """Like `tests.support.servers.gunicorn()`, with the same packages and as many workers."""
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(_archive())) as archive:
            archive.extractall(folder, filter="data")
        port = free_port()
        command = [sys.executable, "-m", "gunicorn", "--bind", f"127.0.0.1:{port}", "app:server"]
        environment = {**clean_environment(), "WEB_CONCURRENCY": "2"}
        with running(command, port, cwd=folder, env=environment) as server:
            yield server
