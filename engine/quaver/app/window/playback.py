"""The window's clock."""

from dataclasses import dataclass

_SPEEDS = 1 / 16, 16


@dataclass
class Playback:
    t: float = 0.0
    speed: float = 1.0  # negative runs backwards
    playing: bool = True
    scrubbing: bool = False
    furthest: float = 0.0  # the scrubber's range

    def advance(self, seconds: float) -> None:
        if self.playing:
            self.seek(self.t + self.speed * seconds)

    def seek(self, t: float) -> None:
        self.t, self.furthest = t, max(self.furthest, t)

    def toggle(self) -> None:
        self.playing = not self.playing

    def restart(self) -> None:
        self.t, self.speed, self.playing = 0.0, 1.0, True

    def resume(self) -> None:
        self.playing, self.speed = True, abs(self.speed)

    def step(self, seconds: float) -> None:
        self.playing = False
        self.seek(self.t + seconds)

    def reverse(self) -> None:
        self.speed = -self.speed

    def hasten(self, factor: float) -> None:
        if _SPEEDS[0] <= abs(self.speed * factor) <= _SPEEDS[1]:
            self.speed *= factor
