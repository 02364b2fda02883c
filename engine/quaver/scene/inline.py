"""How scenes and objects appear as the result of a notebook's cell."""

from collections.abc import Callable
from typing import Any, ClassVar


class Inline:
    # Making a video takes the layers above this one, so `quaver.api` supplies the function.
    as_html: ClassVar[Callable[[Any], str]]

    def _repr_html_(self) -> str:
        return Inline.as_html(self)
