"""What the user asked to see of a file."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Request:
    """Whatever is None or left out is guessed."""

    dimensions: int  # 1 for a curve, 2 for a surface
    var: str | None = None
    members: str | None = None
    select: dict[str, str] = field(default_factory=dict)
    x: str | None = None
    y: str | None = None
    one_of_many: bool = False  # then a file may hold a single member

    @property
    def shape_name(self) -> str:
        return "curve" if self.dimensions == 1 else "surface"
