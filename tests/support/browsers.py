"""Launches headless Chromium through Playwright."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
)
# Only WebGL runs in software. With --use-angle the whole page would, at a fifth of the speed.
_SOFTWARE_WEBGL = ("--enable-unsafe-swiftshader",)


def _executable(playwright):
    """The browser that CHROMIUM names, else one on PATH, else Playwright's own."""
    named = os.environ.get("CHROMIUM")
    for candidate in [named] if named else [*_NAMES, playwright.chromium.executable_path]:
        if found := shutil.which(candidate):
            return Path(found)
    raise RuntimeError("Chromium was not found: run `make test`, or set CHROMIUM to its path")


def launch(playwright, *, webgl=True):
    """A test that needs a second browser passes the `playwright` fixture."""
    graphics = _SOFTWARE_WEBGL if webgl else ("--disable-3d-apis",)
    return playwright.chromium.launch(
        executable_path=_executable(playwright), args=[*_QUIET, *graphics]
    )


@contextmanager
def chromium(*, webgl=True):
    """A browser for a script. A thread holds one Playwright at most, so tests use fixtures."""
    with sync_playwright() as playwright, launch(playwright, webgl=webgl) as browser:
        yield browser
