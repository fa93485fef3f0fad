import tomllib
from dataclasses import replace
from pathlib import Path

from antenna_core import LinearArray
from antenna_core.state.query import build_array, read_query
from components.lessons.gallery import GALLERY

WORKED = tomllib.loads((Path(__file__).parents[1] / "core/cases/worked.toml").read_text("utf-8"))


def test_the_gallery_opens_each_worked_example_once():
    def spelled_out(array):
        unsteered = array.beta_deg is None and array.scan_deg is None
        return replace(array, beta_deg=0) if unsteered else array

    opened = [spelled_out(build_array(read_query(example.query))) for example in GALLERY]
    worked = {spelled_out(LinearArray(**case["array"])) for case in WORKED["case"]}
    assert set(opened) == worked
    assert len(opened) == len(WORKED["case"]) == 26


def test_no_two_examples_share_a_name():
    assert len({(example.group, example.title) for example in GALLERY}) == len(GALLERY)
