"""A second process for a worker's costly requests. It runs the same app, at a low priority.

The operating system then gives it what the class leaves over. A thread could not do that, since
it would hold the interpreter's lock against the worker's other threads.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import BoundedSemaphore, Lock
from typing import Any

from werkzeug.exceptions import InternalServerError, ServiceUnavailable

from .settings import Settings

# As many as one browser can ask at once, so that a lone user is never put off.
MOST_IN_HAND = 6
PATIENCE_S = 30.0
# Against a busy worker, this leaves it about a tenth of a core.
_NICENESS = 10
# A status, a media type and a body.
Answer = tuple[int, str, bytes]


def busy() -> ServiceUnavailable:
    return ServiceUnavailable("the server is busy; try again in a moment", retry_after=1)


class Helper:
    """The process starts when it is first needed, and ends when this one does."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._places, self._turn = BoundedSemaphore(MOST_IN_HAND), Lock()
        self._process: subprocess.Popen[bytes] | None = None

    @contextmanager
    def place(self) -> Iterator[None]:
        """Taken before a request's body is read, so that the bodies in memory are bounded too."""
        if not self._places.acquire(blocking=False):
            raise busy()
        try:
            yield
        finally:
            self._places.release()

    def _exchange(self, request: dict[str, Any]) -> Answer:
        is_new = self._process is None or self._process.poll() is not None
        if self._process is None or is_new:
            self._process = subprocess.Popen(
                [sys.executable, "-c", f"from {__name__} import serve; serve()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
                # Ctrl+C is for the server. This process follows when its input closes.
                # In a session of its own, Linux would give it a full share whatever its priority.
                process_group=0,
            )
        requests, answers = self._process.stdin, self._process.stdout
        assert requests is not None
        assert answers is not None
        for message in [self._settings] * is_new + [request]:
            pickle.dump(message, requests)
        requests.flush()
        return pickle.load(answers)

    def answer(self, request: dict[str, Any], *, waits: bool) -> Answer:
        """`request` holds the keywords of Werkzeug's `Client.open`."""
        if not self._turn.acquire(timeout=PATIENCE_S if waits else 0):
            raise busy()
        try:
            return self._exchange(request)
        except (OSError, EOFError, pickle.UnpicklingError):
            if self._process:
                self._process.kill()
                self._process.wait()
            raise InternalServerError(
                "the computation was stopped, perhaps for lack of memory"
            ) from None
        finally:
            self._turn.release()


def serve() -> None:
    """The helper's own side."""
    from .application import create_app
    from .workers import use_one_blas_thread

    requests, answers, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        client = create_app(pickle.load(requests)).server.test_client(use_cookies=False)
        use_one_blas_thread()
        if hasattr(os, "nice"):
            os.nice(_NICENESS)
        while True:
            with client.open(**pickle.load(requests)) as reply:
                pickle.dump((reply.status_code, reply.content_type, reply.data), answers)
            answers.flush()
    # There is nothing to save, and nobody to flush to.
    os._exit(0)
