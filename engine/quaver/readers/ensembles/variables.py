"""Finding a variable or a dimension by name, and guessing the variable."""

import shlex
from collections.abc import Hashable, Iterable, Mapping

from quaver.errors import QuaverError, suggest
from quaver.readers.ensembles.request import Request
from quaver.reporting import guess


def resolve(source: str, what: str, wanted: str, among: Iterable[Hashable]) -> str:
    """The real name of `wanted`, which may lack its group or be in another letter case."""
    names = [str(name) for name in among]
    if wanted in names:
        return wanted
    bare = wanted.casefold().lstrip("/")
    matches = [name for name in names if f"/{name.casefold()}".endswith(f"/{bare}")]
    if len(matches) != 1:
        raise QuaverError(f"{source} has no {what} '{wanted}'. {suggest(wanted, matches or names)}")
    return matches[0]


def choose_variable(source: str, shapes: Mapping[str, tuple[int, ...]], request: Request) -> str:
    """The variable that was asked for, or else the first of those with the most dimensions."""
    if not shapes:
        raise QuaverError(f"{source} holds no arrays of numbers. Check the step that made it.")
    if request.var is not None:
        return resolve(source, "variable", request.var, shapes)
    ranks = {name: sum(size > 1 for size in shape) for name, shape in shapes.items()}
    chosen = max(ranks, key=ranks.__getitem__)
    others = [name for name in ranks if name != chosen and ranks[name] > request.dimensions]
    listed = ", ".join(others[:8]) + (", ..." if len(others) > 8 else "")
    guess(f"Guessed --var {shlex.quote(chosen)}" + (f" (also: {listed})." if others else "."))
    return chosen
