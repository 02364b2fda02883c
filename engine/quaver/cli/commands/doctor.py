"""quaver doctor"""

import os
import platform
import subprocess
import sys

import typer

import quaver
from quaver.errors import QuaverError

_OPEN_A_WINDOW = """
from quaver.app.window.native import open_window
from quaver.errors import QuaverError
try:
    print(open_window((64, 64), "", visible=False)[1].info["GL_RENDERER"])
except QuaverError as error:
    raise SystemExit(str(error))
"""


def doctor() -> None:
    """Say which OpenGL and which encoders were found, and how to mend what is missing."""
    print(f"Quaver {quaver.__version__}, Python {platform.python_version()}, {platform.system()}")
    healthy = True
    for name, check in ("OpenGL", _opengl), ("Window", _window), ("Encoders", _encoders):
        try:
            verdict, finding = "ok", check()
        except QuaverError as error:
            verdict, finding, healthy = "MISSING", str(error), False
        print(f"{name:9}{verdict:8}" + finding.replace("\n", "\n" + " " * 17))
    raise typer.Exit(0 if healthy else 1)


def _opengl() -> str:
    from quaver.render.context import headless_context

    context = headless_context()
    with context:
        info, samples = context.info, context.max_samples
    context.release()
    return (
        f"{info['GL_RENDERER']}, {info['GL_VERSION']}\n"
        f"frames up to {info['GL_MAX_TEXTURE_SIZE']} pixels a side, {samples} samples a pixel"
    )


def _window() -> str:
    from quaver.render.context import has_display

    if not has_display():
        return "no display, so no window; stills and video (-o FILE) need none"
    # In a process of its own, since a broken driver can take the process down with it.
    trial = subprocess.run([sys.executable, "-c", _OPEN_A_WINDOW], capture_output=True, text=True)
    if trial.returncode:
        raise QuaverError("\n".join(trial.stderr.splitlines()[-2:]) or "The driver crashed.")
    return f"{trial.stdout.strip()} on {os.environ.get('DISPLAY', 'this screen')}"


def _encoders() -> str:
    from quaver.app.output import encoders

    found = encoders()
    listed = ", ".join(f"{suffix} {encoder or 'none'}" for suffix, encoder in found.items())
    if not all(found.values()):
        raise QuaverError(f"{listed}\nInstall PyAV's wheel: pip install --force-reinstall av")
    return listed
