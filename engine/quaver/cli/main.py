"""The entry point: the commands, and how their errors and notices reach the terminal."""

import logging
import sys
from typing import Annotated

import typer

import quaver
from quaver.app.scripts import DEFAULT_SCENE, bundled_scripts, summary
from quaver.cli.commands.check_flashes import check_flashes
from quaver.cli.commands.covariance import covariance
from quaver.cli.commands.curve import curve
from quaver.cli.commands.doctor import doctor
from quaver.cli.commands.mixture import mixture
from quaver.cli.commands.new import new
from quaver.cli.commands.open import open_file
from quaver.cli.commands.run import run
from quaver.cli.commands.surface import surface
from quaver.cli.commands.terrain import terrain
from quaver.cli.flags import with_groups
from quaver.cli.output import Output
from quaver.errors import QuaverError
from quaver.render.context import has_display
from quaver.reporting import log

app = typer.Typer(
    pretty_exceptions_enable=False, context_settings={"help_option_names": ["-h", "--help"]}
)
for command in curve, surface, terrain, covariance, mixture, run, new, check_flashes, doctor:
    app.command()(with_groups(command))
app.command("open")(with_groups(open_file))


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Quaver shows uncertainty by moving it. With no command, it opens the gallery."""
    if version:
        print(f"quaver {quaver.__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None and has_display():
        Output().open_window(None)
    elif context.invoked_subcommand is None:
        for name, script in bundled_scripts().items():
            print(f"{name:20}{summary(script)}")
        print(f"\nThere is no display. Record one with `quaver run {DEFAULT_SCENE} -o a.mp4`.")


class _Terminal(logging.Handler):
    """Writes to whatever `sys.stderr` is now, since a progress bar swaps it."""

    def emit(self, record: logging.LogRecord) -> None:
        print(record.getMessage(), file=sys.stderr)


def main(arguments: list[str] | None = None) -> int:
    log.setLevel(logging.INFO)
    log.handlers = [_Terminal()]
    try:
        return app(arguments, prog_name="quaver", standalone_mode=False) or 0
    except QuaverError as error:
        print(f"quaver: {error}", file=sys.stderr)
        return 1
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except Exception as error:
        if not hasattr(error, "format_message"):  # only typer's usage errors have it
            raise
        print(f"quaver: {error.format_message()} See --help.", file=sys.stderr)
        return 2
