from urllib.parse import urlencode

import pytest

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray
from antenna_core.inputs.errors import InputError
from antenna_core.state.parameters import DEFAULTS
from antenna_core.state.query import (
    MAX_ANGLES,
    build_array,
    query_pairs,
    read_angles,
    read_link,
    read_query,
    table_rows,
)

TABLE = urlencode({"elements": "0,0,0,1,0;0,0,0.5,2,90,0;0,0,1,1,0"})


def link(query):
    return read_link(query_pairs(query))


def test_an_empty_link_has_the_released_defaults():
    state, problems = link("")
    released = {"n": 8, "d": 0.5, "beta": 0, "scan": None, "weighting": "uniform", "sll": 30}
    released |= {"nbar": 4, "element": "isotropic", "axis": "z", "geometry": "linear"}
    assert {name: state[name] for name in released} == released
    assert problems == []


def test_a_typed_link_is_read():
    state, problems = link("?N=10&D=1/4&beta=%E2%88%9290%C2%B0&Weighting=Binomial&")
    assert state == {**DEFAULTS, "n": 10, "d": 0.25, "beta": -90, "weighting": "binomial"}
    assert problems == []


def test_a_link_passes_over_unknown_names_and_the_api_refuses_them():
    assert link("n=4&utm_source=mail&fbclid") == ({**DEFAULTS, "n": 4}, [])
    with pytest.raises(InputError, match="unknown parameter “utm_source”; an array takes geometry"):
        read_query("n=4&utm_source=mail")


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(InputError, match=r"did you mean weighting\?"):
        read_query("weigthing=hann")


@pytest.mark.parametrize(
    ("query", "kept", "problem"),
    [
        ("n=NaN&d=1", {"d": 1}, "n must be a whole number from 1 to 256, not “NaN”"),
        ("n=&d=1", {"d": 1}, "n must be a whole number"),
        ("d=%FF", {}, "d must be a number"),
        ("n=4&N=5", {"n": 4}, "n is given twice"),
        ("beta=10&scan=60", {"scan": 60, "beta": None}, "beta or scan, not both"),
        ("geometry=custom", {}, "needs the elements parameter"),
        (f"geometry=linear&{TABLE}", {}, "elements applies to geometry=custom"),
        ("elements=0,0,0,1", {}, "elements: row 1 must be"),
        ("geometry=planar&n=33", {"geometry": "planar", "beta": None}, "1 to 32 for a planar"),
        ("geometry=circular&beta=5", {"geometry": "circular", "beta": None}, "with scan"),
        ("pin1=n%3D0", {}, "pin1: n must be"),
        ("pin2=pin1%3Dn%253D4", {}, "pin2: unknown parameter “pin1”"),
    ],
)
def test_a_bad_part_is_dropped_from_a_link_and_fails_an_api_call(query, kept, problem):
    state, (reported,) = link(query)
    assert state == {**DEFAULTS, **kept}
    assert problem in reported
    with pytest.raises(InputError) as error:
        read_query(query)
    assert str(error.value) == reported


def test_a_repeat_of_the_same_value_is_harmless():
    assert read_query("n=4&n=4")["n"] == 4


def test_a_query_has_a_bounded_number_of_parts():
    with pytest.raises(InputError, match="at most 200 parameters"):
        read_query("n=4&" * 300)


def test_scan_holds_the_beam_and_beta_holds_the_phase():
    def steering(query):
        array = build_array(read_query(query))
        return pytest.approx((array.phase_step_deg, array.beam_angle_deg))

    assert steering("scan=60&d=0.5") == (-90, 60)
    assert steering("scan=60&d=0.25") == (-45, 60)
    assert steering("beta=-90&d=0.25") == (-90, 0)


@pytest.mark.parametrize(
    ("query", "kind", "count"),
    [
        ("n=5", LinearArray, 5),
        ("geometry=planar&n=3", PlanarArray, 9),
        ("geometry=planar&n=3&ny=2", PlanarArray, 6),
        ("geometry=circular&n=7&d=3&axis=x", CircularArray, 7),
        (TABLE, CustomArray, 3),
    ],
)
def test_each_geometry_builds_its_array(query, kind, count):
    state = read_query(query)
    assert type(build_array(state)) is kind
    assert len(table_rows(state)) == count


def test_angles_are_read_in_their_order():
    assert read_angles("90, 0,−30°,1/2") == [90, 0, -30, 0.5]
    assert len(read_angles(",".join(["1"] * MAX_ANGLES))) == MAX_ANGLES


@pytest.mark.parametrize(
    "text", ["", "1,,2", "nan", "361", "0;30", pytest.param("1," * MAX_ANGLES + "1", id="many")]
)
def test_bad_angles_are_refused(text):
    with pytest.raises(InputError, match=r"^angles m"):
        read_angles(text)


def test_off_is_tidied_and_reaches_any_geometry():
    for query in (
        "n=8",
        "geometry=planar&n=3",
        "geometry=circular",
        "elements=" + "0,0,1,1,0;" * 8,
    ):
        state = read_query(f"{query}&off=7, 3,3,900")
        assert state["off"] == "3,7,900"
        assert [k for k, row in enumerate(table_rows(state), 1) if not row.on] == [3, 7]
        assert build_array(state).amplitudes[[2, 6]].tolist() == [0, 0]
    assert read_query("off=")["off"] is None


@pytest.mark.parametrize("off", ["0", "2000", "3.5", "-1", "x"])
def test_a_bad_off_is_named(off):
    with pytest.raises(InputError, match="off must be element numbers from 1 to 1,024"):
        read_query(f"off={off}")


def test_a_link_with_every_element_off_opens_with_them_on():
    state, problems = read_link(query_pairs("n=2&off=1,2"))
    assert (state["n"], state["off"]) == (2, None)
    assert problems == ["off names every element, so none would radiate"]
