"""Keeps a browser out of the user's home and off the network."""

import os
import socket
import tempfile
from contextlib import contextmanager
from pathlib import Path

# Whatever else the user has set could lead back to their home, their screen or their desktop.
_KEPT = ("PATH", "LD_LIBRARY_PATH")


@contextmanager
def private_home():
    """A folder that is removed afterwards, and an environment in which it is home."""
    with tempfile.TemporaryDirectory() as folder:
        kept = {name: os.environ[name] for name in _KEPT if name in os.environ}
        own = dict.fromkeys(("HOME", "TMPDIR", "XDG_RUNTIME_DIR"), folder)
        # With no address, GTK would start a message bus that outlives the browser.
        alone = {"DBUS_SESSION_BUS_ADDRESS": "disabled:", "NO_AT_BRIDGE": "1"}
        yield Path(folder), {**kept, **own, **alone, "LANG": "C.UTF-8"}


@contextmanager
def dead_end():
    """A loopback port that refuses all who call: the proxy for every host but the test's own."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]
