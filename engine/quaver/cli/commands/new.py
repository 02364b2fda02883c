"""quaver new"""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from quaver.errors import QuaverError
from quaver.resources import ASSETS


def new(
    script: Annotated[Path, typer.Argument(help="The file to write.")] = Path("scene.py"),
) -> None:
    """Write a starter script."""
    script = script if script.suffix == ".py" else script.with_name(f"{script.name}.py")
    try:
        with script.open("xb") as file:
            file.write((ASSETS / "starter.py").read_bytes())
    except FileExistsError:
        raise QuaverError(
            f"{script} exists already. Give another name: quaver new NAME.py"
        ) from None
    except OSError as error:
        raise QuaverError(
            f"Cannot write {script}: {error.strerror}. Choose another place."
        ) from None
    print(f"Wrote {script}. Run `quaver run {shlex.quote(str(script))}`, then edit and save.")
