"""Tables that say what serves each class of object, such as its renderer or its panel."""

import importlib
import pkgutil
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


class Registry:
    """Every module of `package` is imported at the first look-up, so that it can register."""

    def __init__(self, package: str) -> None:
        self._unread: str | None = package
        self._entries: dict[type, Any] = {}

    def register(self, kind: type) -> Callable[[T], T]:
        def add(entry: T) -> T:
            self._entries[kind] = entry
            return entry

        return add

    def find(self, item: object) -> Any:
        """The entry of the object's class or its nearest base, or None."""
        package, self._unread = self._unread, None
        if package:
            for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
                importlib.import_module(f"{package}.{module.name}")
        return next((self._entries[k] for k in type(item).__mro__ if k in self._entries), None)
