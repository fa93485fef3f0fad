import doctest
import re
from pathlib import Path

import antenna_core
from antenna_core import plot, studies

PAGE = Path(__file__).parents[2] / "docs" / "python-api.md"


def test_the_examples_run():
    outcome = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed


def test_every_public_name_is_on_the_page():
    names = {*antenna_core.__all__, *studies.__all__, *plot.__all__} - {"studies"}
    assert names <= set(re.findall(r"`(?:plot\.)?(\w+)", PAGE.read_text("utf-8")))
