import numpy as np
import pytest
from PIL import Image

from support.pictures import drawn


def test_mcycle(quaver, data, tmp_path):
    told = quaver("curve", data / "mcycle.csv", "--describe").json
    assert told["rows_used"] == 133
    assert told["columns"] == {"times": [2.4, 57.6], "accel": [-134, 75]}
    quaver("curve", data / "mcycle.csv", "--trail", "--mean", "-o", tmp_path / "a.png")
    assert drawn(np.asarray(Image.open(tmp_path / "a.png"))).mean() > 0.08


def test_co2_has_dates_a_trend_and_a_year(quaver, data):
    told = quaver("curve", data / "co2.csv", "--until", "2010", "--describe").json
    assert (told["rows_used"], told["rows_dropped"]) == (2225, 59)
    assert told["columns"] == {"date": ["1958-03-29", "2001-12-29"], "co2": [313, 373.9]}
    assert told["trend"] and told["period"] == pytest.approx(365.24, abs=0.01)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--until", "2"], "not beyond the last"),
        (["--period", "yearly"], "--period takes a number"),
        (["--oscillator", "great circle"], "Did you mean 'great-circle'"),
    ],
)
def test_refusals(quaver, tmp_path, flags, message):
    (tmp_path / "t.csv").write_text("x,y\n1,2\n2,3\n3,5\n")
    assert message in quaver("curve", tmp_path / "t.csv", "--describe", *flags).err
