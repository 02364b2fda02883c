"""What a column of numbers measures."""

import re
from dataclasses import dataclass
from typing import Literal

Kind = Literal["linear", "log", "date", "longitude", "latitude", "blank"]  # blank has no ticks
_UNIT = re.compile(r"(.*\S)\s*(?:\(([^()]+)\)|\[([^\[\]]+)\])")


@dataclass(frozen=True)
class Quantity:
    """A name, a unit, and the kind of axis that suits it. Dates are days since 1970."""

    name: str = ""
    unit: str = ""
    kind: Kind = "linear"

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})".strip() if self.unit else self.name


def as_quantity(name: str | Quantity) -> Quantity:
    """A caller's name for something, which may end in a unit."""
    return name if isinstance(name, Quantity) else Quantity(*split_unit(str(name)))


def as_text(label: object) -> str:
    """A caller's label or title, which may well be a year or a date."""
    return "" if label is None else str(label)


def split_unit(name: str) -> tuple[str, str]:
    """'depth (m)' and 'depth [m]' as ('depth', 'm'). In 'log(zinc)' there is no unit."""
    match = _UNIT.fullmatch(name)
    if not match or re.fullmatch(r"(?:log\d*|ln|exp|sqrt|abs|mean|sd|f)\(.*", name):
        return name, ""
    return match[1], (match[2] or match[3]).strip()
