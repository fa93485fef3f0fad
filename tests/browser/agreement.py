"""The check that plots, tables, controls and link all show one array."""

from urllib.parse import urlencode

import numpy as np
import pytest

from antenna_core import pattern_db
from antenna_core.state.parameters import ARRAY_PARAMETERS
from antenna_core.state.query import build_array, read_query


def number(text):
    return float(text.replace("−", "-").rstrip("°"))


def assert_all_agree(tab):
    """For a linear array, on the default dB scale."""
    link = tab.settle().link()
    query = urlencode({k: v for k, v in link.items() if k in ARRAY_PARAMETERS})
    digits = int(link.get("digits", 2))
    array, reply = build_array(read_query(query)), tab.api(query)
    assert number(tab.value("n")) == array.n
    assert number(tab.value("d")) == array.d_wl
    assert number(tab.value("beta")) == pytest.approx(reply["beta_deg"], abs=0.005)
    for table in ("nulls", "maxima"):
        shown = [number(row[0]) for row in tab.rows(table)]
        # A long table holds only the rows near the beam.
        places = tab.page.eval_on_selector_all(
            f"#{table} tbody tr", "rows => rows.map((row) => row.ariaRowIndex - 2)"
        )
        assert len(places) >= min(len(reply[table]), 120)
        assert shown == [round(reply[table][k]["angle_deg"], digits) for k in places]
    assert tab.text("#metric-directivity").startswith(f"{reply['directivity']:.{digits}f}")
    assert tab.page.locator(".sketched").count() == 0
    angle_deg, level_db = tab.graph(
        "polar",
        "['theta', 'r'].map((name) => [...graph.data.find(({uid}) => uid === 'live0')[name]])",
    )
    exact_db = np.maximum(pattern_db(array, np.array(angle_deg)), -40)
    assert level_db == pytest.approx(exact_db, abs=0.02)
