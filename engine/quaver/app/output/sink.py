"""What a Writer needs from each kind of file."""

from pathlib import Path
from typing import Protocol

from quaver.arrays import Image


class Sink(Protocol):
    """Keeps frames in `partial`, playable at every moment, until asked for the finished file."""

    partial: Path

    def add(self, frame: Image) -> None:
        """Store the next frame."""

    def close(self) -> None:
        """Stop. Even if this raises, `partial` plays, or is gone because it held no frames."""

    def finish(self, destination: Path) -> None:
        """Once closed, turn `partial` into the finished `destination` (perhaps its own name)."""
