"""Groups of flags that several commands share, declared once as dataclasses."""

import dataclasses
import functools
import inspect
from collections.abc import Callable
from typing import Any, get_type_hints

import typer

from quaver.errors import QuaverError
from quaver.reporting import notice


def flag(*names: str, help: str, panel: str, metavar: str | None = None) -> Any:
    """A typer option under a heading of the help."""
    return typer.Option(*names, help=help, rich_help_panel=panel, metavar=metavar)


def groups_of(command: Callable[..., None]) -> dict[str, Any]:
    """A command's parameters that are groups of flags, with their classes."""
    parameters = inspect.signature(command).parameters.values()
    return {p.name: p.annotation for p in parameters if dataclasses.is_dataclass(p.annotation)}


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of each dataclass parameter, and hand the command the dataclass."""
    parameters, groups = [], groups_of(command)
    for parameter in inspect.signature(command).parameters.values():
        parameter = parameter.replace(kind=parameter.KEYWORD_ONLY)
        if group := groups.get(parameter.name):
            hints = get_type_hints(group, include_extras=True)
            parameters += [
                parameter.replace(
                    name=field.name, annotation=hints[field.name], default=field.default
                )
                for field in dataclasses.fields(group)
            ]
        else:
            parameters.append(parameter)

    @functools.wraps(command)
    def run(**given: Any) -> None:
        for name, group in groups.items():
            fields = {field.name: given.pop(field.name) for field in dataclasses.fields(group)}
            given[name] = group(**fields)
        command(**given)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def check_settings(owner: type, group: Any) -> None:
    """Try the flags that are settings of a scene object, before the work of making one."""
    from quaver.scene.settings import Setting

    for name, value in dataclasses.asdict(group).items():
        if value is not None and isinstance(setting := getattr(owner, name, None), Setting):
            setting.check(value)


def point_out_unused(reason: str, *groups: Any) -> None:
    """Name the flags of these groups that were given, and will do nothing."""
    given = [
        f"--{field.name.replace('_', '-')}"
        for group in groups
        for field in dataclasses.fields(group)
        if getattr(group, field.name) != field.default
    ]
    if given:
        notice(f"Ignored {', '.join(given)}: {reason}.")


def numbers(name: str, text: str, most: int) -> list[float]:
    """A flag's value as one number, or up to `most` joined by commas."""
    try:
        values = [float(part) for part in text.split(",")]
    except ValueError:
        values = []
    if not 0 < len(values) <= most:
        wanted = "a number" if most == 1 else f"up to {most} numbers with commas"
        raise QuaverError(f"{name} takes {wanted}, not {text!r}.")
    return values
