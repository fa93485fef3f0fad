"""Every picture of every view, for each preset and for mixes of features, against a plain sum."""

from dataclasses import replace

import pytest

from antenna_core import terms
from antenna_core.teaching import phasors
from components.views import shared
from tests.support.frames import frame
from tests.support.states import CASES, VIEW_QUERIES, query_of
from tests.views.plain_pictures import assert_plain


def check(*queries):
    checked = []
    for query in queries:
        assert_plain(query, frame(query)["paint"], checked)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_each_picture_is_that_of_a_plain_sum(case):
    check(*(f"{query_of(case)}&{view}&probe=67" for view in VIEW_QUERIES))


def test_a_flipped_sign_in_the_phasors_is_caught(monkeypatch):
    query = "view=phasors&scan=50&probe=67"
    check(query)
    flipped = {**vars(terms), "dot": lambda *vectors: -1 * terms.dot(*vectors)}
    monkeypatch.setattr(phasors, "t", type("Terms", (), flipped))
    with pytest.raises(AssertionError, match="in phasors"):
        check(query)


def test_ten_decibels_on_a_ghost_are_caught(monkeypatch):
    query, sample_cut = "element=cosine&scan=50", shared.sample_cut
    check(query)

    def lowered(*given):
        samples = sample_cut(*given)
        return replace(samples, total_db=samples.total_db - 10)

    monkeypatch.setattr(shared, "sample_cut", lowered)
    with pytest.raises(AssertionError, match="Ideal array"):
        check(query)
