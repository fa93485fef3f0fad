"""gunicorn's threaded worker, less its wait for connections that have sent nothing yet."""

from gunicorn.workers import gthread


class ThreadWorker(gthread.ThreadWorker):  # type: ignore[misc]
    """Browsers open spare connections, and gunicorn would give each a thread for five seconds.

    A class opening the page would stall the server. They wait in the poller instead.
    """

    def handle(self, conn: gthread.TConn) -> object:
        if not conn.initialized and not conn.wait_for_data(0):
            return gthread._DEFER
        return super().handle(conn)
