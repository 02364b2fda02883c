"""The shape of the package, and the wheel."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
LAYERS = ["stats", "perception", "readers", "scene", "render", "app", "cli"]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_imports_point_one_way(layer):
    barred = [f"quaver.{later}" for later in LAYERS[LAYERS.index(layer) + 1 :]]
    if LAYERS.index(layer) < LAYERS.index("render"):
        barred += ["moderngl", "pyglet", "imgui_bundle"]
    for path in (ROOT / "engine/quaver" / layer).rglob("*.py"):
        assert not [name for name in imports(path) if name.startswith(tuple(barred))], path


def test_shaders_ask_for_opengl_3_3():
    stages = list((ROOT / "shaders").rglob("*.*.glsl"))
    assert stages and all(s.read_text().startswith("#version 330 core\n") for s in stages)


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    def python(*arguments, **options):
        command = [sys.executable, *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout

    python("-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
    site = tmp_path / "site"
    python(
        "-m", "pip", "install", "--no-deps", "--no-index", "--target", site, *tmp_path.glob("*.whl")
    )
    away = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    assert str(site) in python("-c", "from quaver.resources import SHADERS; print(SHADERS)", **away)
    python("-m", "quaver", "run", "spot-heights", "-o", "a.png", "--size", "320x180", **away)
    assert (tmp_path / "a.png").stat().st_size > 10_000
