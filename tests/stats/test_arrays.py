import numpy as np
import pandas as pd
import pytest

from quaver.arrays import as_floats

MASKED = np.ma.masked_equal([[1, -999], [3, 4]], -999)
NULLABLE = pd.DataFrame([[1, None], [3, 4]], dtype="Int64")


@pytest.mark.parametrize(
    "given",
    [
        pytest.param(MASKED, id="masked"),
        pytest.param(list(MASKED), id="masked rows"),
        pytest.param(MASKED.tolist(), id="None"),
        pytest.param(NULLABLE, id="nullable"),
        pytest.param(NULLABLE.to_numpy(object).tolist(), id="NA"),
        pytest.param(np.array([[1, 3], [np.inf, 4]], "f4").T, id="infinite"),
    ],
)
def test_every_spelling_of_missing_becomes_nan(given):
    values = as_floats("values", given)
    np.testing.assert_array_equal(values, np.array([[1, np.nan], [3, 4]]), strict=True)
