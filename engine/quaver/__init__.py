"""Quaver shows uncertainty by moving it.

import quaver as qv

field = qv.Field.from_observations(xy, zinc)
qv.show(qv.Surface(field))
"""

import importlib.util
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from quaver.api import *  # noqa: F403

__version__ = "0.1.0"


def __getattr__(name: str) -> Any:
    """Load the engine when a name is first used, so that `import quaver` itself is instant."""
    if name.isidentifier() and name[0] != "_" and importlib.util.find_spec(f"quaver.{name}"):
        return importlib.import_module(f"quaver.{name}")
    if name == "__all__" or not name.startswith("_"):
        api = importlib.import_module("quaver.api")
        if name == "__all__" or name in api.__all__:
            return getattr(api, name)
    raise AttributeError(f"module 'quaver' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__getattr__("__all__"), "__version__"]
