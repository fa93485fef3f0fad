"""gunicorn's threaded worker, changed in how it takes on and closes connections, and stops."""

import os
import selectors
import signal
import socket
import time
from concurrent.futures import Future
from functools import partial

from gunicorn.workers import gthread

# How long a connection that the worker has done with waits for its client.
_LINGER_S = 2.0
_STOP_SIGNALS = {signal.SIGINT, signal.SIGQUIT, signal.SIGTERM}


def _let_stop_signals_in() -> None:
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)


os.register_at_fork(after_in_parent=_let_stop_signals_in)


class ThreadWorker(gthread.ThreadWorker):  # type: ignore[misc]
    def __init__(self, *arguments: object) -> None:
        """The master forks next. A stop would be lost on a child with no handlers of its own."""
        super().__init__(*arguments)
        self._closing: set[gthread.TConn] = set()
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

    def set_accept_enabled(self, enabled: bool) -> None:
        """A stopping worker lets go of the port, so that a new request is refused at once."""
        super().set_accept_enabled(enabled)
        for listener in () if self.alive or enabled else self.sockets:
            listener.close()

    def murder_pending(self) -> None:
        """gunicorn calls this at least once a second, to close what has waited too long."""
        now_s = time.monotonic()
        for conn in [conn for conn in self._closing if conn.timeout <= now_s]:
            self._close(conn)
        # A stopping worker does not wait for a browser to use its spare connections.
        if not self.alive:
            for conn in self.pending_conns:
                conn.timeout = min(conn.timeout, now_s + _LINGER_S)
        super().murder_pending()

    def finish_request(self, conn: gthread.TConn, handled: Future[object]) -> None:
        """After its last reply, a connection waits in the poller for the client to hang up.

        To close sooner could lose the reply. gunicorn waits too, but stops its whole loop to do so.
        """
        if handled.cancelled() or handled.exception() or handled.result():
            super().finish_request(conn, handled)
            return
        try:
            conn.sock.shutdown(socket.SHUT_WR)
        except OSError:
            self.nr_conns -= 1
            conn.close()
            return
        conn.sock.setblocking(False)
        conn.timeout = time.monotonic() + _LINGER_S
        self._closing.add(conn)
        self.poller.register(conn.sock, selectors.EVENT_READ, partial(self._drain, conn))

    def _drain(self, conn: gthread.TConn, client: socket.socket) -> None:
        try:
            hung_up = not client.recv(65536)
        except BlockingIOError:
            hung_up = False
        except OSError:
            hung_up = True
        if hung_up:
            self._close(conn)

    def _close(self, conn: gthread.TConn) -> None:
        self._closing.remove(conn)
        self.poller.unregister(conn.sock)
        self.nr_conns -= 1
        conn.close()

    def handle(self, conn: gthread.TConn) -> object:
        """A browser's spare connection waits in the poller, not five seconds on a thread."""
        if not conn.initialized and not conn.wait_for_data(0):
            return gthread._DEFER
        return super().handle(conn)
