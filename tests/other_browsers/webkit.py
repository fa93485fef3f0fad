"""Drives the system's own WebKitGTK on a virtual screen, through WebDriver's few plain requests."""

import base64
import json
import shutil
import subprocess
from contextlib import closing, contextmanager
from pathlib import Path

from tests.other_browsers.confinement import dead_end, private_home
from tests.support.servers import connect, free_port, running

_PATIENCE_MS = 80_000


def find_webkit():
    """The browser, if its driver and a screen for it are there too."""
    if shutil.which("WebKitWebDriver") and shutil.which("Xvfb"):
        return next(Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser"), None)
    return None


def _ask(driver, method, path, body=None):
    with closing(connect(driver.port)) as connection:
        connection.request(method, path, None if body is None else json.dumps(body))
        response = connection.getresponse()
        value = json.load(response)["value"]
    assert response.status == 200, f"{method} {path}: {value}\n{driver.log}"
    return value


class WebKit:
    def __init__(self, driver, session, downloads):
        self._driver, self._session = driver, session
        self.downloads = downloads

    def _post(self, command, **body):
        return _ask(self._driver, "POST", f"{self._session}/{command}", body)

    def resize(self, width, height):
        self._post("window/rect", width=width, height=height)

    def load(self, url):
        self._post("url", url=url)

    def run(self, function, *arguments):
        script = f"return ({function})(...arguments)"
        return self._post("execute/sync", script=script, args=arguments)

    def perform(self, actions):
        self._post("actions", actions=actions)

    def screenshot(self):
        return base64.b64decode(_ask(self._driver, "GET", f"{self._session}/screenshot"))


@contextmanager
def _virtual_screen(environment):
    """The name of a display. Xvfb picks a free one, and prints its number when it is ready."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as screen:
        try:
            yield f":{int(screen.stdout.readline())}"
        finally:
            screen.terminate()


@contextmanager
def webkit():
    port = free_port()
    with (
        private_home() as (home, environment),
        dead_end() as proxy_port,
        _virtual_screen(environment) as display,
        running(
            ["WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"],
            port,
            cwd=home,
            env={**environment, "DISPLAY": display},
        ) as driver,
    ):
        proxy = f"127.0.0.1:{proxy_port}"
        wanted = {
            "webkitgtk:browserOptions": {"binary": str(find_webkit()), "args": ["--automation"]},
            "proxy": {
                "proxyType": "manual",
                "httpProxy": proxy,
                "sslProxy": proxy,
                "noProxy": ["127.0.0.1"],
            },
            "timeouts": {"pageLoad": _PATIENCE_MS, "script": _PATIENCE_MS},
        }
        started = _ask(driver, "POST", "/session", {"capabilities": {"alwaysMatch": wanted}})
        session = f"/session/{started['sessionId']}"
        yield WebKit(driver, session, home)
