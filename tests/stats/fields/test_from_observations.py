"""What `Field.from_observations` accepts, reports and refuses. Only Meuse is real data."""

import json
import logging

import numpy as np
import pandas as pd
import pytest

from quaver.errors import QuaverError
from quaver.stats.fields.field import Field
from quaver.stats.quantity import Quantity

POINTS = np.random.default_rng(0).uniform(size=(30, 2))
VALUES = np.sin(4 * POINTS[:, 0]) + POINTS[:, 1]


def test_meuse_zinc(data, caplog):
    table = pd.read_csv(data / "meuse.csv")
    with caplog.at_level(logging.INFO, "quaver"):
        field = Field.from_observations(table[["x", "y"]], table.zinc, log="auto")
    fit = json.loads(json.dumps(field.describe()))
    assert (fit["shape"], fit["observations"], fit["log"]) == ([256, 256], 155, True)
    assert 0.9 < fit["loo_coverage_95"] < 0.99
    assert fit["kernel"] in caplog.text
    assert field.quantity == Quantity("zinc", kind="log")
    assert field.x[[0, -1]] == pytest.approx([178605 - 83.55, 181390 + 83.55])


def test_callers_arrays_are_neither_changed_nor_kept():
    arrays = [POINTS.copy(), np.exp(VALUES), np.full(30, 0.1)]
    before = [array.copy() for array in arrays]
    field = Field.from_observations(*arrays[:2], 8, errors=arrays[2], log=True)
    for array, original in zip(arrays, before, strict=True):
        np.testing.assert_array_equal(array, original)
        array[:] = 0
    np.testing.assert_array_equal(field.observations.points, POINTS)


def test_shape_is_rows_then_columns_and_bounds_are_x_then_y():
    names = ["east", "north", Quantity("depth", "m")]
    field = Field.from_observations(POINTS, VALUES, (3, 5), bounds=[(0, 1), (0, 2)], names=names)
    assert (field.x.tolist(), field.y.tolist()) == ([0, 0.25, 0.5, 0.75, 1], [0, 1, 2])
    assert [axis.name for axis in field.domain.quantities] == ["east", "north"]
    assert field.quantity.label == "depth (m)"


def test_dates_make_a_line_in_days():
    days = pd.Series(pd.date_range("1970-01-11", periods=20), name="day")
    field = Field.from_observations(days, np.sin(np.arange(20) / 3), bounds=days.iloc[[0, -1]])
    assert field.domain.quantities == (Quantity("day", kind="date"),)
    assert field.x == pytest.approx(np.linspace(10, 29, 512))
    assert field.at(days[3:4])[0] == pytest.approx(np.sin(1), abs=1e-3)


def test_incomplete_rows_are_dropped_with_a_notice(caplog):
    points, values = np.vstack([POINTS, [np.nan, 0], [9, 9]]), np.append(VALUES, [1, np.inf])
    field = Field.from_observations(points, values, 8)
    assert "Dropped 2 of 32" in caplog.text
    assert field.mean == pytest.approx(Field.from_observations(POINTS, VALUES, 8).mean)


def test_copied_rows_count_once(caplog):
    noisy = VALUES + np.random.default_rng(1).normal(0, 0.2, 30)
    twice = Field.from_observations(np.tile(POINTS, (2, 1)), np.tile(noisy, 2), 8)
    assert "counted once" in caplog.text
    assert twice.std == pytest.approx(Field.from_observations(POINTS, noisy, 8).std)


def test_noise_free_repeats_that_differ_are_averaged(caplog):
    points, values = np.tile(POINTS, (2, 1)), np.append(VALUES, VALUES + 0.2)
    field = Field.from_observations(points, values, 8, noise=0, kernel="matern32")
    assert "Their means are used" in caplog.text
    assert field.at(POINTS)[0] == pytest.approx(VALUES + 0.1, abs=1e-4)


@pytest.mark.parametrize(
    ("points", "values"),
    [
        pytest.param(POINTS, np.full(30, 0.1), id="constant"),
        pytest.param(POINTS, np.zeros(30), id="zero"),
        pytest.param(POINTS, POINTS @ [1, 2], id="plane"),
        pytest.param(POINTS * [1, 0], POINTS[:, 0] ** 2, id="along x"),
        pytest.param(POINTS[:, [0, 0]], POINTS[:, 0] ** 2, id="diagonal"),
        pytest.param(POINTS[:2], VALUES[:2], id="two points"),
        pytest.param(POINTS[:3, 0], VALUES[:3], id="three on a line"),
        pytest.param(POINTS * 1e-9, VALUES * 1e-12, id="tiny units"),
    ],
)
def test_degenerate_data_are_followed(points, values):
    field = Field.from_observations(points, values, 40)
    assert field.at(points)[0] == pytest.approx(values, abs=0.05 * np.ptp(values) or 1e-9)
    assert np.abs((field.draw(0) - field.mean) / field.std).max() < 6


def test_one_location_serves_when_the_kernel_is_given():
    options = {"kernel": "matern12", "length_scale": 2, "signal_std": 1, "noise": 0}
    field = Field.from_observations([[1, 1]], [7], 40, **options)
    assert field.mean == pytest.approx(7)
    assert field.at([3, 1])[1] ** 2 == pytest.approx(10 - (9 + np.exp(-1)) ** 2 / 10)


def test_overconfident_settings_get_a_notice(caplog):
    Field.from_observations(POINTS, VALUES, 8)
    assert "too small" not in caplog.text
    Field.from_observations(
        POINTS, VALUES, 8, kernel="matern52", length_scale=1, signal_std=0.01, noise=0
    )
    assert "too small" in caplog.text


def test_a_short_fit_shows_no_progress_bar(capsys):
    Field.from_observations(POINTS, VALUES, 40)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"points": np.zeros((30, 3))}, r"\(n, 2\)"),
        ({"points": np.ones((30, 2))}, "one location"),
        ({"points": ["a"] * 30}, "real numbers"),
        ({"points": np.arange(15_001), "values": np.arange(15_001)}, "limit is 15,000"),
        ({"points": 1e16 + 2 * np.arange(30)}, "Subtract an origin"),
        ({"values": VALUES[1:]}, "one value for each"),
        ({"values": np.full(30, np.nan)}, "No row"),
        ({"errors": [1, 2]}, "one for each of the 30"),
        ({"errors": -1}, "negative"),
        ({"shape": 1}, "2 or more"),
        ({"shape": (4, 4, 4)}, "rows, columns"),
        ({"shape": 100_000}, "smaller shape"),
        ({"kernel": "matern23"}, "Did you mean"),
        ({"length_scale": 0}, "above zero"),
        ({"length_scale": [1, 2, 3]}, "one for each axis"),
        ({"signal_std": -1}, "above zero"),
        ({"noise": -1}, "zero or more"),
        ({"log": True}, "values above zero"),
        ({"log": "yes"}, "True, False or 'auto'"),
        ({"bounds": (0, 1)}, "x_low"),
        ({"bounds": [(1, 0), (0, 1)]}, "low below high"),
        ({"bounds": [(0, 0.01), (0, 0.01)]}, "Widen the bounds"),
        ({"names": ["x", "y"]}, "3 strings"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(QuaverError, match=message):
        Field.from_observations(**{"points": POINTS, "values": VALUES} | change)


def test_anomaly_refuses_the_wrong_number_of_normals():
    field = Field.from_observations(POINTS, VALUES, 8)
    with pytest.raises(QuaverError, match=f"takes {field.size} normals"):
        field.anomaly(np.zeros(field.size + 1))
