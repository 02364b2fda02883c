"""File names: frame-number patterns such as `%04d`, and the names of unfinished recordings."""

import itertools
import re
from pathlib import Path

from quaver.reporting import notice

_NUMBER = re.compile(r"%(?:0\d\d?)?d(?![A-Za-z])")  # "50%done.png" is not a pattern


def is_pattern(path: Path) -> bool:
    return _NUMBER.search(path.name) is not None


def as_pattern(path: Path) -> Path:
    """`path` if it has a place for the frame number; otherwise `name.png` as `name_%04d.png`."""
    return path if is_pattern(path) else path.with_stem(f"{path.stem}_%04d")


def numbered(pattern: Path, number: int) -> Path:
    return pattern.with_name(_NUMBER.sub(lambda field: field[0] % number, pattern.name, count=1))


def existing_frames(pattern: Path) -> dict[int, Path]:
    """The files that `pattern` names, by frame number."""
    before, after = map(re.escape, _NUMBER.split(pattern.name, maxsplit=1))
    shape = re.compile(rf"{before}(\d+){after}")
    matches = (shape.fullmatch(path.name) for path in pattern.parent.iterdir())
    frames = {int(match[1]): numbered(pattern, int(match[1])) for match in matches if match}
    return {number: path for number, path in frames.items() if path.exists()}


def is_taken(path: Path) -> bool:
    """Whether `path` exists or, for a pattern, any of its frames does."""
    return path.exists() or (is_pattern(path) and bool(existing_frames(path)))


def free_partial(target: Path) -> Path:
    """`NAME.partial.EXT`, or else `NAME.partial-2.EXT` and so on, sparing earlier recordings."""
    first = partial = target.with_stem(f"{target.stem}.partial")
    numbers = itertools.count(2)
    while is_taken(partial):
        partial = first.with_stem(f"{first.stem}-{next(numbers)}")
    if partial != first:
        notice(f"Keeping {first} from an earlier recording; this one uses {partial.name}.")
    return partial
