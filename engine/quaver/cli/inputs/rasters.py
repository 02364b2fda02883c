"""The flags that settle how a terrain is read."""

from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from quaver.cli.flags import flag
from quaver.cli.inputs.tables import TableFlags

if TYPE_CHECKING:
    from quaver.readers.rasters import Survey

_flag = partial(flag, panel="Data")


@dataclass(frozen=True)
class RasterFlags:
    error: Annotated[
        str | None, _flag(help="A raster of errors, or one for all.", metavar="FILE_OR_NUMBER")
    ] = None
    image: Annotated[Path | None, _flag(help="A picture to drape over the ground.")] = None
    band: Annotated[int | None, _flag(help="The band that holds the heights.")] = None
    nodata: Annotated[float | None, _flag(help="The value that marks a hole.")] = None
    cell_size: Annotated[float | None, _flag(help="In metres, if the file does not say.")] = None
    height_scale: Annotated[float | None, _flag(help="Multiplies the stored heights.")] = None
    error_scale: Annotated[float | None, _flag(help="Multiplies the stored errors.")] = None

    @property
    def files(self) -> list[Path]:
        return [Path(name) for name in (self.error, self.image) if name]

    def read(self, path: Path, reading: TableFlags) -> "Survey":
        from quaver.readers.rasters import read_terrain

        return read_terrain(path, table=reading.options(), **asdict(self))
