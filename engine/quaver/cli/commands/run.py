"""quaver run"""

from typing import Annotated

import typer

from quaver.app.scripts import explain, find_script, load_scene
from quaver.cli.output import Output
from quaver.errors import QuaverError


def run(
    script: Annotated[
        str, typer.Argument(help="A Python file that defines `scene`, or a bundled scene's name.")
    ],
    output: Output,
) -> None:
    """Show or record a scene script. A script is code: run only those that you trust."""
    path = find_script(script)
    output.check(path)
    scene = load_scene(path)
    try:
        output.deliver(scene, scene.describe() if output.describe else {}, path)
    except Exception as error:
        if where := explain(error, path):  # from one of the script's callbacks
            raise QuaverError(where) from error
        raise
