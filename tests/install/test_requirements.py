"""requirements.txt pins exactly what pyproject.toml asks for."""

import tomllib
from importlib.metadata import requires

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.servers import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def pins(file):
    lines = (ROOT / file).read_text().splitlines()
    return [Requirement(line) for line in lines if not line.startswith(("#", "-r "))]


def applies(requirement):
    return requirement.marker is None or requirement.marker.evaluate({"extra": ""})


def needed_by(requirements):
    """Their names, and those of all that they need in turn."""
    needed, waiting = set(), list(requirements)
    while waiting:
        requirement = Requirement(waiting.pop())
        name = canonicalize_name(requirement.name)
        if applies(requirement) and name not in needed:
            needed.add(name)
            waiting += requires(name) or []
    return needed


def test_every_line_is_one_exact_version():
    for pin in pins("requirements.txt") + pins("requirements-dev.txt"):
        assert [part.operator for part in pin.specifier] == ["=="], pin


def test_the_pins_lie_in_the_ranges_on_every_platform():
    pinned = {pin.name: pin for pin in pins("requirements.txt")}
    for wanted in map(Requirement, PROJECT["dependencies"]):
        (exact,) = pinned[wanted.name].specifier
        assert exact.version in wanted.specifier
        assert pinned[wanted.name].marker == wanted.marker


def test_the_servers_whose_insides_are_extended_may_not_be_older_than_the_tested_ones():
    tested = {pin.name: pin.specifier for pin in pins("requirements.txt")}
    allowed = {need.name: need.specifier for need in map(Requirement, PROJECT["dependencies"])}
    for name in ("gunicorn", "waitress"):
        (exact,) = tested[name]
        assert f">={exact.version}" in map(str, allowed[name])


def test_all_that_is_needed_is_pinned_and_nothing_else():
    pinned = {pin.name for pin in pins("requirements.txt") if applies(pin)}
    assert needed_by(PROJECT["dependencies"]) == pinned


def test_all_that_the_tools_need_is_pinned():
    pinned = [
        pin for pin in pins("requirements.txt") + pins("requirements-dev.txt") if applies(pin)
    ]
    assert needed_by(map(str, pinned)) == {pin.name for pin in pinned}
