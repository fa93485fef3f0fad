"""Finds text that is cut off or lies on other text, and boxes that scroll sideways."""

from pathlib import Path

_FINDER = Path(__file__).with_name("text_faults.js").read_text(encoding="utf-8")


def text_faults(tab):
    return tab.page.evaluate(_FINDER)


def assert_nothing_clipped(tab):
    faults = text_faults(tab)
    assert not faults, f"{faults} in {tab.page.url}"
