"""Runs the server in this process: gunicorn, or waitress on Windows."""

import errno
import socket
import sys
from typing import Any

from flask import Flask

from .application import create_app
from .settings import Address, SettingError, Settings
from .workers import gunicorn_options, use_one_blas_thread

_EVERY_INTERFACE = ("0.0.0.0", "::")


def _check_free(address: Address) -> None:
    """gunicorn would retry for five seconds, and then print an error number."""
    family = socket.AF_INET6 if ":" in address.host else socket.AF_INET
    try:
        socket.create_server((address.host, address.port), family=family).close()
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise SettingError(
                f"port {address.port} is already in use. Stop what is using it, "
                "or choose another with PORT or --port."
            ) from None
        reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise SettingError(f"cannot listen on {address}: {reason}. Check HOST and PORT.") from None


def _announce(address: Address, settings: Settings) -> None:
    shared = address.host in _EVERY_INTERFACE
    local = Address("localhost", address.port) if shared else address
    print(f"Beamroom is at http://{local}{settings.prefix} (Ctrl+C stops it)", flush=True)
    if shared:
        public = Address(socket.gethostname(), address.port)
        print(f"From other computers, try http://{public}{settings.prefix}", flush=True)


def run_gunicorn(address: Address, settings: Settings) -> None:
    options: dict[str, Any] = {
        **gunicorn_options(address),
        "loglevel": "warning",
        "when_ready": lambda _arbiter: _announce(address, settings),
    }
    from gunicorn.app.base import BaseApplication

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return create_app(settings).server

    Application().run()


def run_waitress(address: Address, settings: Settings) -> None:
    from .waitress_server import WaitressServer

    server = WaitressServer(create_app(settings).server, address)
    use_one_blas_thread()
    _announce(address, settings)
    server.run()


def serve(address: Address, settings: Settings) -> None:
    _check_free(address)
    (run_waitress if sys.platform == "win32" else run_gunicorn)(address, settings)
