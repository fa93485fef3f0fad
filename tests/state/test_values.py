import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import read_number
from antenna_core.state.parameters import PARAMETERS

NUMERIC = [parameter for parameter in PARAMETERS.values() if parameter.limits]


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("d", "0,5", 0.5),
        ("d", ",5", 0.5),
        ("d", "0.5λ", 0.5),
        ("d", " 0.5 Lambda ", 0.5),
        ("d", "1/4", 0.25),
        ("d", "1 / 4 λ", 0.25),
        ("d", "5E-1", 0.5),
        ("d", "2.", 2.0),
        ("beta", "−90", -90.0),
        ("beta", "– 90 deg", -90.0),
        ("beta", "+90", 90.0),
        ("scan", "60°", 60.0),
        ("scan", "60\N{NO-BREAK SPACE}º", 60.0),
        ("sll", "−30 dB", 30.0),
        ("n", "N=12", 12),
        ("n", "12.0", 12),
        ("weighting", "Binomial", "binomial"),
        ("element", "Half-wave dipole", "half_wave_dipole"),
        ("axis", "X", "x"),
        ("embed", "true", "1"),
    ],
)
def test_what_people_type_is_read(name, text, value):
    read = PARAMETERS[name].read(text)
    assert (read, type(read)) == (value, type(value))


@pytest.mark.parametrize(
    "text",
    [
        *("", " ", "-", ".", "NaN", "inf", "1e999", "1/0", "0/0", "1/", "1 2", "1 1/2", "1,000.5"),
        *("1_0", "0x1", "half", "0.5°", "0.5 kg", "٣", "1" * 500, "1\0"),
    ],
)
def test_what_is_no_spacing_is_refused_with_the_range(text):
    with pytest.raises(InputError, match=r"^d must be a number from 0\.01 to 10 λ, not “") as error:
        PARAMETERS["d"].read(text)
    assert len(str(error.value)) < 100


def test_a_count_must_be_whole():
    with pytest.raises(InputError, match="n must be a whole number from 1 to 256"):
        PARAMETERS["n"].read("2.5")


def test_a_wrong_choice_lists_the_right_ones():
    with pytest.raises(InputError, match=r"weighting must be one of uniform, binomial, .*“gauss”"):
        PARAMETERS["weighting"].read("gauss")


@pytest.mark.parametrize("parameter", NUMERIC, ids=lambda parameter: parameter.name)
def test_limits_are_inclusive_and_nothing_is_clipped(parameter):
    low, high = parameter.limits
    assert [parameter.read(repr(low)), parameter.read(repr(high))] == [low, high]
    for outside in (math.nextafter(low, -math.inf), math.nextafter(high, math.inf), high + 1):
        with pytest.raises(InputError, match=f"^{parameter.name} must be"):
            parameter.read(repr(outside))


def test_zero_loses_its_sign():
    assert math.copysign(1, read_number("−0")) == 1


@settings(derandomize=True, deadline=None)
@given(st.text("0123456789.,/+-−eE °λnaif", max_size=12))
def test_any_text_gives_a_finite_number_or_none(text):
    value = read_number(text, "°")
    assert value is None or math.isfinite(value)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("λ/2", "λ", 0.5),
        ("3 lambda/4", "λ", 0.75),
        ("−π/2", "°", -90),
        ("pi", "°", 180),
        ("π", "λ", None),
    ],
)
def test_multiples_of_the_wavelength_and_of_pi(text, unit, value):
    assert read_number(text, unit) == value
