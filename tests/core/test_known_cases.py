import tomllib
from pathlib import Path

import pytest

from antenna_core import LinearArray, analyze
from tests.core.checks import angles, assert_close

HARD, WORKED = (
    tomllib.loads((Path(__file__).parent / "cases" / name).read_text("utf-8"))["case"]
    for name in ("hard.toml", "worked.toml")
)


@pytest.mark.parametrize("case", HARD, ids=lambda case: "-".join(map(str, case["array"].values())))
def test_hard_case(case):
    result = analyze(LinearArray(**case["array"]))
    assert_close(angles(result.nulls), case["nulls_deg"], 1e-4)
    assert_close(
        [(lobe.angle_deg, lobe.level_db) for lobe in result.maxima],
        [lobe[:2] for lobe in case["maxima"]],
        1e-4,
    )
    assert [lobe.kind for lobe in result.maxima] == [lobe[2] for lobe in case["maxima"]]
    for name in ("hpbw_deg", "fnbw_deg", "sll_db"):
        assert getattr(result, name) == pytest.approx(case.get(name), abs=1e-4)
        assert (name in result.missing) == (name not in case)
    assert result.directivity == pytest.approx(case["directivity"], rel=1e-7)


@pytest.mark.parametrize("case", WORKED, ids=lambda case: case["name"])
def test_worked_example(case):
    result = analyze(LinearArray(**case["array"]))
    found = {
        "nulls_deg": angles(result.nulls),
        "beams_deg": angles(lobe for lobe in result.maxima if lobe.kind != "side"),
    }
    printed = found.keys() & case.keys()
    assert printed
    for name in printed:
        assert_close(found[name], case[name], case["tolerance_deg"])
