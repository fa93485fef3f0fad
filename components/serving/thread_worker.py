"""gunicorn's threaded worker, changed in how it takes on a class's connections and stops."""

import mmap
import os
import signal
import socket
import time

from gunicorn.workers import gthread

_LONGEST_WAIT_S = 0.01
_POLL_S = 0.0002
# How many connections all workers have accepted. The master maps it before it forks them.
# It has no lock, since a lost count costs only a turn.
_ACCEPTED = memoryview(mmap.mmap(-1, 8)).cast("q")
_STOP_SIGNALS = {signal.SIGINT, signal.SIGQUIT, signal.SIGTERM}


def _let_stop_signals_in() -> None:
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)


os.register_at_fork(after_in_parent=_let_stop_signals_in)


class ThreadWorker(gthread.ThreadWorker):  # type: ignore[misc]
    _next_turn = 0

    def __init__(self, *arguments: object) -> None:
        """The master forks next. A stop would be lost on a child with no handlers of its own."""
        super().__init__(*arguments)
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)

    def init_signals(self) -> None:
        super().init_signals()
        _let_stop_signals_in()

    def handle_quit(self, _signal: int, _frame: object) -> None:
        """Ctrl+C leaves at once, as there is nothing to save.

        gunicorn's handler waits for the thread pool's lock, which the code that it interrupts may
        hold, and then for every thread, which a slow client may hold.
        """
        os._exit(0)

    def murder_pending(self) -> None:
        """A stopping worker does not wait for a browser to use its spare connections."""
        if not self.alive:
            latest_s = time.monotonic() + gthread.STOP_KEEPALIVE_LINGER
            for conn in self.pending_conns:
                conn.timeout = min(conn.timeout, latest_s)
        super().murder_pending()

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
