import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quaver.scene.axis import Axis
from quaver.stats.quantity import Quantity


def days(date):
    return float(np.datetime64(date, "s").astype(float) / 86_400)


@pytest.mark.parametrize(
    ("kind", "low", "high", "labels"),
    [
        ("linear", -0.13, 0.31, ["−0.1", "0.0", "0.1", "0.2", "0.3"]),
        ("linear", 5_000_000.03, 5_000_000.37, ["5000000.1", "5000000.2", "5000000.3"]),
        ("linear", 0, 4e9, ["0", "1×10⁹", "2×10⁹", "3×10⁹", "4×10⁹"]),
        ("log", 90, 2100, ["100", "200", "500", "1000", "2000"]),
        ("longitude", 117.5, 262.5, ["120°E", "150°E", "180°", "150°W", "120°W"]),
        ("latitude", -22.5, 62.5, ["20°S", "0°", "20°N", "40°N", "60°N"]),
        ("date", days("1958-03-29"), days("2001-12-29"), ["1960", "1970", "1980", "1990", "2000"]),
        (
            "date",
            days("2020-02-10"),
            days("2020-10-20"),
            ["Mar 2020", "May 2020", "Jul 2020", "Sep 2020"],
        ),
        (
            "date",
            days("2020-02-10T20"),
            days("2020-02-11T07"),
            ["21:00", "11 Feb", "03:00", "06:00"],
        ),
    ],
)
def test_labels(kind, low, high, labels):
    assert [label for _, label in Axis(low, high, Quantity(kind=kind)).ticks(5)] == labels


@given(st.floats(-1e9, 1e9), st.floats(1e-3, 1e9), st.integers(2, 10))
def test_linear_ticks_lie_inside_and_read_back(low, span, most):
    ticks = Axis(low, low + span, Quantity()).ticks(most)
    assert 2 <= len({label for _, label in ticks}) == len(ticks) <= most + 3
    plain = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")
    for value, label in ticks:
        assert low - 1e-3 * span <= value <= low + 1.001 * span
        read = float(label.replace("×10", "e").translate(plain))
        assert read == pytest.approx(value, abs=span * 1e-3)


def test_a_constant_gets_room():
    axis = Axis.around(Quantity(), [7.0, np.nan, 7.0])
    assert axis.low < 7 < axis.high
