import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import units
from core.errors import InputError
from core.notation import exact, fraction_text, parse_amount, parse_station, station_text


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("11/16", 0.6875),
        ("1 1/16", 1.0625),
        ("1-1/16", 1.0625),
        (".75", 0.75),
        ('3/4"', 0.75),
        ("38in", 38),
        ("1,320", 1320),
        ("19.05 mm", 0.75),
        ("1\u00bd", 1.5),
        ("3' 2\"", 38),
        ("\u22122", -2),
    ],
)
def test_amounts_as_people_type_them(text, inches):
    assert parse_amount(text, units.IN) == inches


@pytest.mark.parametrize(
    "text", ["nan", "inf", "1e999", "1/0", "ten", "6,33", "0,750", "1.2.3", "5 gpm", "1_000", "1 2"]
)
def test_anything_else_is_refused_by_name(text):
    with pytest.raises(InputError, match=text):
        parse_amount(text, units.FT)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [  # NIST Special Publication 811, and 2.31 ft of water a psi
        ("1 m", units.FT, 3.280840),
        ("1 L/s", units.GPM, 15.85032),
        ("1 m3/h", units.GPM, 4.402868),
        ("60 gph", units.GPM, 1),
        ("1 ha", units.ACRES, 2.471054),
        ("1 bar", units.PSI, 14.50377),
        ("1 psi", units.HEAD_FT, 2.31),
        ("25.4 mm/day", units.IN_DAY, 1),
        ("0.28%", units.M_M, 0.0028),
        ("0.035 in/in", units.IN_FT, 0.42),
    ],
)
def test_conversions(text, unit, value):
    assert parse_amount(text, unit) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize("text", ["5+5", "1+200"])
def test_a_station_that_could_mean_two_things_is_refused(text):
    with pytest.raises(InputError, match="two digits"):
        parse_station(text)


@given(st.integers(-100_000, 10_000_000))
def test_stations_read_back(hundredths):
    assert parse_station(station_text(hundredths / 100, 2)) == hundredths / 100


@given(st.integers(0, 48), st.floats(-1e9, 1e9))
def test_fractions_and_decimals_read_back(sixteenths, number):
    assert parse_amount(fraction_text(sixteenths / 16), units.IN) == sixteenths / 16
    assert parse_amount(exact(number), units.FT) == number
