"""A Field from a file of either kind: an ensemble, or observations to fit."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from quaver.cli.flags import point_out_unused
from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.observations import FitFlags, SeriesFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.errors import QuaverError

if TYPE_CHECKING:
    from quaver.stats.fields.field import Field


def read_field(
    file: Path,
    columns: dict[str, str | None],
    ensemble: EnsembleFlags,
    fitting: FitFlags,
    reading: TableFlags,
    series: SeriesFlags | None = None,
) -> tuple["Field", dict[str, Any]]:
    """The field and its description. `columns` are the flags for the axes, and then the values."""
    if not ensemble.applies_to(file):
        return fitting.fit(reading.read(file), columns, series)
    *axes, values = columns
    var = columns[values]
    if var is not None and (ensemble.var is not None or ensemble.names_columns_of(file)):
        raise QuaverError(
            f"--var or --members names the values of an ensemble. Leave out --{values}."
        )
    point_out_unused("nothing is fitted to an ensemble", *filter(None, (fitting, series)))
    return ensemble.field(file, len(axes), reading, **{a: columns[a] for a in axes}, var=var)
