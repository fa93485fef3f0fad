"""Drives the system's own Firefox through Marionette, the WebDriver that is built into it.

Playwright needs a patched or a newer Firefox, and Debian has no geckodriver.
"""

import base64
import json
import os
import shutil
import socket
from contextlib import contextmanager

from tests.other_browsers.confinement import dead_end, private_home
from tests.support.servers import logged, wait_until

_PATIENCE_S = 90
_PREFERENCES = {
    # Firefox picks a free port, and writes it into the profile.
    "marionette.port": 0,
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
    # It would open a downloaded picture in a tab, in front of the page.
    "browser.download.viewableInternally.enabledTypes": "",
    "network.dns.disabled": True,
    "network.proxy.allow_bypass": False,
    "network.proxy.failover_direct": False,
    "network.trr.mode": 5,
}


def find_firefox():
    """The program that FIREFOX names, else Debian's. Ubuntu's is a snap, which cannot be driven."""
    return shutil.which(os.environ.get("FIREFOX", "firefox-esr"))


class Firefox:
    def __init__(self, stream, log_path, downloads):
        self._stream, self._log_path, self.downloads = stream, log_path, downloads
        self._receive()  # The greeting.

    def _receive(self):
        """A message is its length in bytes, a colon and JSON."""
        length = b""
        while (byte := self._stream.read(1)) != b":":
            assert byte, f"Firefox hung up:\n{self._log_path.read_text(errors='replace')}"
            length += byte
        return json.loads(self._stream.read(int(length)))

    def ask(self, command, **parameters):
        message = json.dumps([0, 0, command, parameters]).encode()
        self._stream.write(b"%d:%b" % (len(message), message))
        self._stream.flush()
        _, _, error, result = self._receive()
        assert error is None, f"{command}: {error}"
        return result.get("value")

    def resize(self, width, height):
        self.ask("WebDriver:SetWindowRect", width=width, height=height)

    def load(self, url):
        self.ask("WebDriver:Navigate", url=url)

    def run(self, function, *arguments):
        script = f"return ({function})(...arguments)"
        return self.ask("WebDriver:ExecuteScript", script=script, args=arguments)

    def perform(self, actions):
        self.ask("WebDriver:PerformActions", actions=actions)

    def screenshot(self):
        return base64.b64decode(self.ask("WebDriver:TakeScreenshot", full=False))


def _write_profile(home, proxy_port):
    """Firefox goes straight to loopback, whatever the proxy."""
    preferences = {
        **_PREFERENCES,
        "browser.download.dir": str(home),
        "network.proxy.type": 1,
        "network.proxy.http": "127.0.0.1",
        "network.proxy.http_port": proxy_port,
        "network.proxy.ssl": "127.0.0.1",
        "network.proxy.ssl_port": proxy_port,
    }
    profile = home / "profile"
    profile.mkdir()
    lines = [f'user_pref("{name}", {json.dumps(value)});' for name, value in preferences.items()]
    (profile / "user.js").write_text("\n".join(lines))
    return profile


def _marionette_port(profile, process, log_path):
    file = profile / "MarionetteActivePort"

    def written():
        assert process.poll() is None, f"Firefox stopped:\n{log_path.read_text(errors='replace')}"
        return file.exists() and file.read_text()

    wait_until(written)
    return int(file.read_text())


@contextmanager
def firefox():
    with private_home() as (home, environment), dead_end() as proxy_port:
        profile = _write_profile(home, proxy_port)
        command = [
            find_firefox(),
            "--profile",
            profile,
            "--headless",
            "--no-remote",
            "--marionette",
        ]
        with logged(command, cwd=home, env=environment) as (process, log_path):
            address = ("127.0.0.1", _marionette_port(profile, process, log_path))
            with (
                socket.create_connection(address, _PATIENCE_S) as line,
                line.makefile("rwb") as stream,
            ):
                browser = Firefox(stream, log_path, home)
                browser.ask("WebDriver:NewSession", timeouts={"script": _PATIENCE_S * 1000})
                yield browser
