"""Terrains from rasters, images and matrices.

`gdal`, `esri` and `matrices` turn a file into a `Layer`, with holes found by `nodata`;
`alignment` lays one layer on another; `reading` puts them together as a `Survey`.
"""

from quaver.readers.rasters.reading import read_terrain
from quaver.readers.rasters.survey import Survey

__all__ = ["Survey", "read_terrain"]
