"""The check that plots, tables, controls and link all show one array."""

from urllib.parse import urlencode

import numpy as np
import pytest

from antenna_core import pattern_db
from components.state.parameters import ARRAY_PARAMETERS
from components.state.query import build_array, read_query


def number(text):
    return float(text.replace("−", "-").rstrip("°"))


def assert_all_agree(tab):
    """For a linear array, on the default dB scale."""
    query = urlencode({k: v for k, v in tab.settle().link().items() if k in ARRAY_PARAMETERS})
    array, reply = build_array(read_query(query)), tab.api(query)
    assert number(tab.value("n")) == array.n
    assert number(tab.value("d")) == array.d_wl
    assert number(tab.value("beta")) == pytest.approx(reply["beta_deg"], abs=0.005)
    for table in ("nulls", "maxima"):
        shown = [number(row[0]) for row in tab.rows(table)]
        assert shown == pytest.approx([row["angle_deg"] for row in reply[table]][:120], abs=5e-5)
    assert tab.text("#metric-directivity").startswith(f"{reply['directivity']:.2f}")
    assert tab.page.locator(".previewing").count() == 0
    angle_deg, level_db = tab.graph(
        "polar",
        "['theta', 'r'].map((name) => [...graph.data.find(({uid}) => uid === 'live0')[name]])",
    )
    exact_db = np.maximum(pattern_db(array, np.array(angle_deg)), -40)
    assert level_db == pytest.approx(exact_db, abs=0.02)
