"""What a column of numbers measures."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["linear", "log", "date", "longitude", "latitude"]


@dataclass(frozen=True)
class Quantity:
    """A name, a unit, and the kind of axis that suits it. Dates are days since 1970."""

    name: str = ""
    unit: str = ""
    kind: Kind = "linear"

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})".strip() if self.unit else self.name
