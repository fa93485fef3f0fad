"""gunicorn's threaded worker, changed in how it takes on a class's many connections."""

import mmap
import socket
import time

from gunicorn.workers import gthread

_LONGEST_WAIT_S = 0.01
_POLL_S = 0.0002
# How many connections all workers have accepted. The master maps it before it forks them.
# It has no lock, since a lost count costs only a turn.
_ACCEPTED = memoryview(mmap.mmap(-1, 8)).cast("q")


class ThreadWorker(gthread.ThreadWorker):  # type: ignore[misc]
    _next_turn = 0

    def accept(self, listener: socket.socket) -> None:
        """Workers take turns, or the quickest would keep most of a class while others idled.

        The wait is short, because the others may be busy or dead.
        """
        if self.nr_conns > self.cfg.threads:
            deadline_s = time.monotonic() + _LONGEST_WAIT_S
            while _ACCEPTED[0] < self._next_turn and time.monotonic() < deadline_s:
                time.sleep(_POLL_S)
        before = self.nr_conns
        super().accept(listener)
        if self.nr_conns > before:
            _ACCEPTED[0] += 1
            self._next_turn = _ACCEPTED[0] + self.cfg.workers - 1

    def handle(self, conn: gthread.TConn) -> object:
        """A browser's spare connection waits in the poller, not five seconds on a thread."""
        if not conn.initialized and not conn.wait_for_data(0):
            return gthread._DEFER
        return super().handle(conn)
