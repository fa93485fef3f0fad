"""The examples in docs/files.md are true."""

import re
from pathlib import Path

from components.files.element_csv import read_csv
from components.reports.snippet import python_snippet
from components.state.element_rows import Row
from components.state.query import read_query

MANUAL = (Path(__file__).parents[2] / "docs/files.md").read_text("utf-8")
BLOCKS = dict(re.findall(r"```(\w+)\n(.*?)```", MANUAL, re.S))


def test_the_element_file():
    rows = (Row(), Row(0, 0, 0.5, 0.8, -45), Row(0, 0, 1.2, 1, -90, on=False))
    assert read_csv(BLOCKS["csv"].encode()) == rows


def test_the_snippet():
    assert BLOCKS["python"] == python_snippet(read_query("n=10&d=0.25&scan=0"))
