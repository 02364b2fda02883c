"""Where the bundled shaders, scenes and assets are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the three folders inside the package; a checkout has them at its top.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent.parent

SHADERS = _ROOT / "shaders"
SCENES = _ROOT / "scenes"
ASSETS = _ROOT / "assets"
