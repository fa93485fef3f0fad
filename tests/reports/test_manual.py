"""The examples in docs/files.md are true."""

import re
from pathlib import Path

import numpy as np

from antenna_core import read_measured
from antenna_core.state.element_rows import Row
from antenna_core.state.query import read_query
from components.reports.snippet import python_snippet
from tests.files.reading import read_csv

MANUAL = (Path(__file__).parents[2] / "docs/files.md").read_text("utf-8")
MEASURED, ELEMENTS, SNIPPET = re.findall(r"```\w+\n(.*?)```", MANUAL, re.S)


def test_the_element_file():
    rows, edge, gap_wl = read_csv(ELEMENTS.encode()), 10 ** (-6 / 20), 0.0625 * 2.4e9 / 299_792_458
    expected = [Row(0, 0, 0, edge), Row(gap_wl, 0, 0, 1, -45), Row(2 * gap_wl, 0, 0, edge, -90)]
    np.testing.assert_allclose(rows, expected, atol=1e-12)


def test_the_measured_pattern():
    measured = read_measured(MEASURED.encode())
    assert (measured.angle_deg[0], measured.level_db[0]) == (70, -16.2)


def test_the_snippet():
    assert python_snippet(read_query("n=10&d=0.25&scan=0")) == SNIPPET
