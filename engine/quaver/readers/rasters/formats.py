"""From a file of any format, told by its content, to layers."""

from pathlib import Path

from quaver.errors import QuaverError
from quaver.readers.arrays import cut_off, holds_arrays
from quaver.readers.files import file_kind
from quaver.readers.rasters.esri import is_esri, read_esri
from quaver.readers.rasters.gdal import open_raster
from quaver.readers.rasters.layer import Layer, not_a_raster
from quaver.readers.rasters.matrices import read_cells, read_numpy
from quaver.readers.tables import TableOptions
from quaver.reporting import guess


def read_heights(
    file: Path, band: int | None, nodata: float | None, table: TableOptions | None, with_error: bool
) -> tuple[Layer, Layer | None]:
    """The heights, and the file's own error band if it has one and that is wanted."""
    with open_raster(file) as raster:
        if raster:
            height = raster.numbers(band, nodata)
            if not (with_error and raster.has_error_band and band in (None, 1)):
                return height, None
            guess(f"{file.name}: took band 2 for the error (--error).")
            return height, raster.numbers(2, nodata or None)  # an error of zero is no hole
    if _is_netcdf(file):
        from quaver.readers.rasters.netcdf import read_grids  # xarray is slow to import

        return read_grids(file, band, nodata, with_error)
    height = _read_plain(file, nodata, table)
    if band not in (None, 1):
        raise QuaverError(f"{file.name} has only one band. Leave out --band.")
    return height, None


def read_errors(file: Path, table: TableOptions | None) -> Layer:
    with open_raster(file) as raster:
        if raster and raster.has_error_band:
            guess(f"{file.name}: took band 2 for the error.")
            return raster.numbers(2, None)
        if raster:
            return raster.numbers(None, None)
    if _is_netcdf(file):
        from quaver.readers.rasters.netcdf import read_error_grid

        return read_error_grid(file)
    return _read_plain(file, None, table)


def read_picture(file: Path) -> Layer:
    with open_raster(file) as raster:
        if raster:
            return raster.colours()
    raise QuaverError(f"{file.name} is no picture, or is damaged. Give a PNG, JPEG or TIFF.")


def _is_netcdf(file: Path) -> bool:
    kind = file_kind(file)
    return kind is not None and kind.name in ("netcdf", "hdf5")


def _read_plain(file: Path, nodata: float | None, table: TableOptions | None) -> Layer:
    if is_esri(file):
        return read_esri(file, nodata)
    if holds_arrays(file):
        return read_numpy(file, nodata)
    kind = file_kind(file)
    if kind is None:
        with file.open("rb") as stream:
            if stream.read(64).lstrip().startswith(b"<"):
                raise not_a_raster(file.name, "XML; a VRT's links to other files are not followed")
    elif kind.name in ("tiff", "png", "jpeg"):
        raise cut_off(file)
    elif kind.name == "gmsh":
        raise QuaverError(f"{file.name} is a mesh, not a grid. Show it with `quaver surface`.")
    elif kind.name != "parquet" and file.suffix.lower() != ".xlsx":
        raise not_a_raster(file.name, kind.description)
    return read_cells(file, nodata, table)
