"""The rows that are complete in some columns."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.readers.tables.dates import to_iso

_NINES = (99, 999, 9999, 99999, 999999, 9999999, 9.99, 99.9, 99.99, 999.9, 999.99, 9999.9, 9999.99)
_SENTINELS = (*_NINES, *(-n for n in _NINES), -0.99, -1, -9, -999.25, -32768, -32767, 32767, 65535)
_AS_STORED = np.concatenate([np.array(_SENTINELS, kind) for kind in (np.float64, np.float32)])
_FILL_VALUES_FROM = 1e20


@dataclass(frozen=True)
class Selection:
    names: list[str]
    values: Array  # (rows, len(names)), all finite
    kept: Array  # the table's index of each row
    dropped: int
    dates: frozenset[str]  # the names whose values are days since 1970

    def describe(self) -> dict[str, Any]:
        """What was used, ready for JSON."""
        columns = {}
        for name, values in zip(self.names, self.values.T, strict=True):
            ends = [float(values.min()), float(values.max())]
            columns[name] = [to_iso(end) if name in self.dates else end for end in ends]
        return {"rows_used": len(self.values), "rows_dropped": self.dropped, "columns": columns}


def suspected_sentinels(values: Array) -> dict[float, int]:
    """Customary codes for "missing" that lie apart from the other values, with their counts."""
    customary = np.isin(values, _AS_STORED) | (np.abs(values) >= _FILL_VALUES_FROM)
    rest = values[~customary]
    if not customary.any() or not rest.size:
        return {}
    low, high = rest.min(), rest.max()
    codes, counts = np.unique(values[customary], return_counts=True)
    if np.count_nonzero(np.abs(codes) >= _FILL_VALUES_FROM) > 2:  # measurements that are just large
        return {}
    apart = np.maximum(low - codes, codes - high) > (high - low) / 2
    only_negative = (codes < 0) & (low >= 0)
    # -1 is also an ordinary value, and the usual name of one of two classes.
    ordinary = (codes == -1) & ((counts < 2) | (len(np.unique(rest)) < 3) | (low < 0))
    suspect = (apart | only_negative) & ~ordinary
    return dict(zip(codes[suspect].tolist(), counts[suspect].tolist(), strict=True))
