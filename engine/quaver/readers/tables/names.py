"""What the name of a column says about it."""

import re
import unicodedata
from collections.abc import Sequence

from quaver.readers.tables.cells import fold

_TIME = frozenset(
    {"date", "time", "datetime", "timestamp", "ts", "epoch", "unix", "unixtime", "utc"}
    | {"datum", "zeit", "fecha", "yyyymmdd", "yyyymm"}
)
_IDENTIFIER = frozenset(
    {"id", "uid", "no", "nr", "num", "number", "code", "key", "serial", "barcode", "accession"}
)
_DATE = frozenset({"date", "datetime", "datum", "fecha"})
_CALENDAR = frozenset({"year", "yr", "month", "mo", "day", "dy", "hour", "minute", "doy"})
_QUALIFIERS = frozenset({"decimal", "dec", "fractional", "frac", "of"})
LONGITUDE = frozenset({"lon", "long", "lng", "longitude"})
LATITUDE = frozenset({"lat", "latitude"})


def tidy(text: str) -> str:
    """`text` with single spaces, and with accents stored in one way."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def unique_names(names: Sequence[str]) -> list[str]:
    """A blank name becomes the column's position; a repeated one gains it."""
    names = [tidy(name) for name in names]
    given = set(names)
    unique: dict[str, None] = {}
    for position, name in enumerate(names, start=1):
        candidate = name or str(position)
        if not name and candidate in given:
            candidate = f"column_{position}"
        while candidate in unique or (candidate != name and candidate in given):
            candidate += f"_{position}"
        unique[candidate] = None
    return list(unique)


def words(name: str) -> list[str]:
    """The words of 'sampleDate', 'sample_date' or 'Sample date'."""
    return re.findall(r"[^\W_]+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)))


def names_a_time(name: str) -> bool:
    return not _TIME.isdisjoint(words(name))


def names_a_date(name: str) -> bool:
    said = set(words(name))
    return bool(said & _DATE) and said.isdisjoint({"julian", "jd", "mjd"})


def only_tells_when(name: str) -> bool:
    """True of 'month' and 'Decimal Date', but not of 'rain per day' or 'reaction time'."""
    said = set(words(name)) - _QUALIFIERS
    return bool(said) and said <= _TIME | _CALENDAR


def names_an_identifier(name: str) -> bool:
    return not _IDENTIFIER.isdisjoint(words(name)) and not names_a_time(name)
