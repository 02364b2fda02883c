"""Scene scripts: Python files that define `scene`."""

import ast
import runpy
import sys
import traceback
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING

from quaver.errors import QuaverError, suggest
from quaver.resources import ASSETS, SCENES

if TYPE_CHECKING:
    from quaver.scene.scene import Scene

DEFAULT_SCENE = "spot-heights"
# While a script is being loaded, `show` leaves its scene here and opens no window.
shown_by_script: ContextVar[list["Scene"] | None] = ContextVar("shown_by_script", default=None)


def bundled_scripts() -> dict[str, Path]:
    """The bundled scenes by name, the default one first."""
    scripts = {path.stem.replace("_", "-"): path for path in sorted(SCENES.glob("*.py"))}
    return {DEFAULT_SCENE: scripts[DEFAULT_SCENE]} | scripts


def summary(script: Path) -> str:
    """The first line of a script's docstring."""
    return (ast.get_docstring(ast.parse(script.read_bytes())) or "").partition("\n")[0]


def thumbnail(script: Path) -> Path:
    return ASSETS / "thumbnails" / f"{script.stem}.jpg"


def find_script(name: str | Path) -> Path:
    """The file of that name, or else the bundled scene."""
    if Path(name).is_file():
        return Path(name)
    bundled = bundled_scripts()
    if (key := str(name).replace("_", "-")) in bundled:
        return bundled[key]
    raise QuaverError(f"There is no script or bundled scene '{name}'. {suggest(name, bundled)}")


def load_scene(script: Path) -> "Scene":
    """Run a script, and return its scene."""
    from quaver.scene.object import SceneObject
    from quaver.scene.scene import Scene, as_scene

    if script.suffix != ".py":
        raise QuaverError(
            f"{script} is not a Python script. For a data file, use a command such as "
            "`quaver surface FILE`."
        )
    folder = str(script.resolve().parent)
    if folder not in sys.path and Path(folder) != SCENES:
        sys.path.insert(0, folder)  # so that it can import its neighbours, as under `python`
    shown: list[Scene] = []
    token = shown_by_script.set(shown)
    try:
        names = runpy.run_path(str(script.resolve()), run_name="__scene__")
    except Exception as error:
        raise QuaverError(explain(error, script) or f"{script}: {error}") from error
    finally:
        shown_by_script.reset(token)
    scene = shown[-1] if shown else names.get("scene")
    if not isinstance(scene, Scene | SceneObject):
        raise QuaverError(f"{script} defines no scene. End it with `scene = qv.Scene(...)`.")
    return as_scene(scene)


def explain(error: BaseException, script: Path) -> str | None:
    """An exception in one line that points into the script, if that is where it came from."""
    path = str(script.resolve())
    if isinstance(error, SyntaxError):
        return f"{error.filename}, line {error.lineno}: {type(error).__name__}: {error.msg}"
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
    kind = "" if isinstance(error, QuaverError) else f"{type(error).__name__}: "
    return f"{script}, line {lines[-1]}: {kind}{error}" if lines else None
