"""Settings: attributes that check what they are given, and that the panel shows as controls."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, Generic, Self, TypeVar, overload

from quaver.errors import QuaverError, finite, one_of, positive, whole
from quaver.scene.theme import colour_table

T = TypeVar("T")


class Setting(Generic[T]):
    """Declared on a class, read and assigned on its instances like any attribute."""

    def __init__(self, default: T, label: str = "") -> None:
        self.default, self.label = default, label
        self._condition: tuple[str, tuple[object, ...]] | None = None

    def when(self, other: str, *values: object) -> Self:
        """Have the panel offer this setting only while `other` has one of these values."""
        self._condition = other, values
        return self

    def applies_to(self, instance: object) -> bool:
        if self._condition is None:
            return True
        held = getattr(instance, self._condition[0])
        return any(
            value in self._condition[1] for value in (held if type(held) is tuple else [held])
        )

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name
        self.label = self.label or name.replace("_", " ").capitalize()

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> T: ...
    def __get__(self, instance: object, owner: type) -> Self | T:
        return self if instance is None else vars(instance).get(self.name, self.default)

    def __set__(self, instance: object, value: T) -> None:
        vars(instance)[self.name] = self.check(value)

    def check(self, value: Any) -> T:
        """`value` in the setting's own type, or a QuaverError."""
        return value


class Toggle(Setting[bool]):
    """On or off."""

    def check(self, value: Any) -> bool:
        return bool(value)


class Choice(Setting[str]):
    """One of a few names. The first is the default."""

    def __init__(self, options: Iterable[str], label: str = "") -> None:
        self.options = tuple(options)
        super().__init__(self.options[0], label)

    def check(self, value: Any) -> str:
        return one_of(self.name, value, self.options)


class Choices(Setting[tuple[str, ...]]):
    """One or more of a few names, given as a list or joined by commas or plus signs."""

    def __init__(self, options: Iterable[str], label: str = "") -> None:
        self.options = tuple(options)
        super().__init__(self.options[:1], label)

    def check(self, value: Any) -> tuple[str, ...]:
        names = value if isinstance(value, list | tuple | set) else re.split("[,+]", str(value))
        chosen = {one_of(self.name, str(name).strip(), self.options) for name in names or [""]}
        return tuple(option for option in self.options if option in chosen)


class ColourMap(Choice):
    """Any colour map that the cmap package names. The panel offers a few good ones."""

    def __init__(self) -> None:
        super().__init__(
            ["auto", "viridis", "magma", "cividis", "batlow", "vik", "stone"], "Colour map"
        )

    def check(self, value: Any) -> str:
        if not isinstance(value, str):
            raise QuaverError(f"{self.name} must be a colour map's name, not {value!r}.")
        if value not in self.options:
            colour_table(value)
        return value


class Number(Setting[float]):
    """A real number. `low` and `high` are the slider's ends; a log slider admits only positives."""

    def __init__(
        self, default: float, low: float, high: float, label: str = "", log: bool = False
    ) -> None:
        super().__init__(default, label)
        self.low, self.high, self.log = low, high, log

    def check(self, value: Any) -> float:
        return (positive if self.log else finite)(self.name, value)


class Count(Setting[int]):
    """A whole number from `low` to `high`."""

    def __init__(self, default: int, low: int, high: int, label: str = "") -> None:
        super().__init__(default, label)
        self.low, self.high = low, high

    def check(self, value: Any) -> int:
        if whole(self.name, value, self.low) > self.high:
            raise QuaverError(f"{self.name} can be {self.high} at the most, not {value}.")
        return int(value)


class Indices(Setting[tuple[int, ...]]):
    """A set of indices."""

    def __init__(self) -> None:
        super().__init__(())

    def check(self, value: Any) -> tuple[int, ...]:
        given = value if isinstance(value, Iterable) else [value]
        return tuple(sorted({whole(self.name, index) for index in given}))


@contextmanager
def settings_restored(instances: Iterable[object]) -> Iterator[None]:
    """Undo whatever happens to these objects' settings inside the block."""
    before = [(i, s.name, getattr(i, s.name)) for i in instances for s in settings_of(i)]
    try:
        yield
    finally:
        for instance, name, value in before:
            setattr(instance, name, value)


def settings_of(instance: object) -> list[Setting[Any]]:
    """The settings that an object's classes declare, its own class's first."""
    return _declared(type(instance))  # type: ignore[arg-type]


@lru_cache(maxsize=256)
def _declared(kind: type) -> list[Setting[Any]]:
    found: dict[str, Setting[Any]] = {}
    for owner in kind.__mro__:
        for name, member in vars(owner).items():
            if isinstance(member, Setting):
                found.setdefault(name, member)
    return list(found.values())


def values_of(instance: object) -> dict[str, Any]:
    """An object's settings by name."""
    return {setting.name: getattr(instance, setting.name) for setting in settings_of(instance)}
