"""quaver mixture"""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from quaver.cli.flags import flag
from quaver.cli.inputs.mixtures import MixtureFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.cli.output import Output

if TYPE_CHECKING:
    from quaver.stats.mixtures.mixture import Mixture
    from quaver.stats.mixtures.view_box import ViewBox

_look, _save = partial(flag, panel="Mixture view"), partial(flag, panel="Saving")


def mixture(
    file: Annotated[Path, typer.Argument(help="A table, or a saved mixture or exploration.")],
    *,
    model: MixtureFlags,
    view: Annotated[str | None, _look(help="mip, hull or dvr.")] = None,
    axes: Annotated[
        str | None,
        _look(help="principal, means, separating, a component's number, or attributes A,B,C."),
    ] = None,
    restriction: Annotated[str | None, _look(help="marginal, centred or slice.")] = None,
    arrangement: Annotated[str | None, _look(help="space, circle or line.")] = None,
    tour: Annotated[bool | None, _look(help="Fly through every component in turn.")] = None,
    points: Annotated[bool | None, _look(help="Draw the data.")] = None,
    save: Annotated[Path | None, _save(help="Write the model to this file.")] = None,
    export: Annotated[Path | None, _save(help="Write responsibilities to this CSV file.")] = None,
    output: Output,
    reading: TableFlags,
) -> None:
    """Explore a Gaussian mixture in any number of dimensions."""
    import quaver as qv
    from quaver.saving import format_of
    from quaver.scene.mixture import exploration

    output.check(file)
    given = {"view": view, "restriction": restriction, "arrangement": arrangement}
    settings = {
        name: getattr(qv.MixtureVolume, name).check(value)
        for name, value in (given | {"tour": tour, "show_points": points}).items()
        if value is not None
    }
    output.check_others({"--save": save, "--export": export}, file)

    if format_of(file) == exploration.FORMAT:
        scene = exploration.load_exploration(file)
    else:
        attributes = _attributes(axes) if axes else []
        scene = qv.Scene(qv.MixtureVolume(model.mixture(file, reading, attributes), **settings))
    volume = scene.objects[0]
    assert isinstance(volume, qv.MixtureVolume)
    fitted = volume.mixture
    if axes:
        volume.view_box = _view_box(fitted, axes)
    volume.set(**settings)
    if save:
        fitted.save(save)
    if export:
        fitted.export(export)
    output.deliver(scene, fitted.describe())


def _attributes(axes: str) -> list[str]:
    """The attributes that --axes names, unless it asks for another kind of box."""
    if axes in ("principal", "means", "separating") or axes.isdecimal():
        return []
    return [name.strip() for name in axes.split(",")]


def _view_box(fitted: "Mixture", axes: str) -> "ViewBox":
    from quaver.stats.mixtures.view_box import ViewBox

    named = {
        "principal": ViewBox.principal,
        "means": ViewBox.of_means,
        "separating": ViewBox.separating,
    }
    if attributes := _attributes(axes):
        return ViewBox.of_attributes(fitted, attributes)
    return named[axes](fitted) if axes in named else ViewBox.of_component(fitted, int(axes))
