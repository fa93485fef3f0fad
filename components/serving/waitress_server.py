"""waitress, which serves on Windows, fitted to hold a class and to refuse what gunicorn does."""

import logging
import math
from threading import Thread

from flask import Flask
from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher
from waitress.utilities import BadRequest

from .guards import MAX_UPLOAD_BODY_BYTES
from .limits import KEEPALIVE_S, MAX_CONNECTIONS, MAX_REQUEST_LINE_BYTES, THREADS
from .settings import Address

# On Windows, select() raises an error if it is given more than 512 sockets.
_CONNECTIONS_PER_LOOP = 500


class _LineTooLong(BadRequest):  # type: ignore[misc]
    code = 414
    reason = "URI Too Long"


class _Parser(HTTPRequestParser):  # type: ignore[misc]
    completed: bool

    def received(self, data: bytes) -> int:
        """waitress itself limits only the request line and the headers together."""
        if self.headers_finished:
            return super().received(data)
        line = (self.header_plus + data).lstrip().partition(b"\r\n")[0]
        consumed = super().received(data)
        if len(line) > MAX_REQUEST_LINE_BYTES and (self.headers_finished or self.completed):
            self.error = _LineTooLong(f"The request line is over {MAX_REQUEST_LINE_BYTES} bytes.")
            self.completed, self.expect_continue = True, False
        return consumed


class _Channel(HTTPChannel):  # type: ignore[misc]
    parser_class = _Parser


class _Loop(TcpWSGIServer):  # type: ignore[misc]
    """Watches a share of the connections. When it is full, it leaves new ones to the others."""

    channel_class = _Channel

    def readable(self) -> bool:
        return super().readable() and len(self.active_channels) < _CONNECTIONS_PER_LOOP


class WaitressServer:
    """Several loops accept from one socket, and hand their requests to one pool of threads."""

    def __init__(self, app: Flask, address: Address) -> None:
        options = Adjustments(
            listen=str(address),
            # waitress would count for each loop, and warn that the whole server was full.
            connection_limit=MAX_CONNECTIONS,
            channel_timeout=KEEPALIVE_S,
            # Where there is no poll(), as on Windows, it uses select().
            asyncore_use_poll=True,
            # Hanging up on a client that is still sending would lose the 414.
            max_request_header_size=2 * MAX_REQUEST_LINE_BYTES,
            # It stores a whole body before the app can refuse it.
            max_request_body_size=MAX_UPLOAD_BODY_BYTES + 1_000_000,
        )
        # It warns of every request that waits for a thread, as most do when a class arrives.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        pool = ThreadedTaskDispatcher()
        pool.set_thread_count(THREADS)
        self._loops: list[_Loop] = []
        # A name such as localhost may stand for two addresses.
        for place in options.listen:
            shared = {"dispatcher": pool, "adj": options, "sockinfo": place}
            first = _Loop(app, **shared)
            self._loops.append(first)
            for _ in range(1, math.ceil(MAX_CONNECTIONS / _CONNECTIONS_PER_LOOP)):
                self._loops.append(_Loop(app, _sock=first.socket, bind_socket=False, **shared))

    def run(self) -> None:
        """Serves until Ctrl+C."""
        for loop in self._loops[1:]:
            Thread(target=loop.run, daemon=True).start()
        self._loops[0].run()
