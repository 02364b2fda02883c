"""A mixture as a JSON document, and its assignments as CSV."""

import csv
from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np

from quaver.arrays import Array, read_only
from quaver.errors import QuaverError
from quaver.saving import PathLike, atomic, check_writable
from quaver.stats.mixtures.dataset import Dataset, as_dataset
from quaver.stats.mixtures.parameters import finite_array
from quaver.stats.mixtures.plain_table import numbered
from quaver.stats.quantity import Quantity

if TYPE_CHECKING:
    from quaver.stats.mixtures.mixture import Mixture

FORMAT = "quaver-mixture"
VERSION = 1

_PARAMETERS = ("weights", "means", "covariances")
_FORMULA_STARTS = ("=", "+", "-", "@")


def encode(mixture: "Mixture") -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": VERSION,
        "attributes": [asdict(quantity) for quantity in mixture.quantities],
        **{key: getattr(mixture, key).tolist() for key in (*_PARAMETERS, "offset", "scale")},
        "data": None if mixture.data is None else _encode_data(mixture.data),
    }


def decode(build: type["Mixture"], document: dict[str, Any]) -> "Mixture":
    try:
        if document.get("version", VERSION) > VERSION:
            raise QuaverError("The mixture was saved by a later Quaver. Upgrade Quaver to open it.")
        names = [Quantity(**attribute) for attribute in document["attributes"]]
        mixture = build(*(document[key] for key in _PARAMETERS), names=names)
        mixture.offset = _array(document, "offset", len(names))
        mixture.scale = _array(document, "scale", len(names))
        if np.any(mixture.scale <= 0):
            raise ValueError("a scale is not positive")
        if document.get("data") is not None:
            mixture.data = _decode_data(document["data"], names)
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        fault = f"{error} is missing" if isinstance(error, KeyError) else error
        raise QuaverError(f"The saved mixture is damaged ({fault}). Save it again.") from None
    return mixture


def matching_rows(table: Any, quantities: list[Quantity]) -> Dataset:
    """A table's columns for these attributes: by name if both sides have names, else in order."""
    if isinstance(table, Dataset):
        return table
    names = getattr(table, "columns", getattr(table, "names", None))
    if names is None:
        return as_dataset(table, range(1, 1 + (np.shape(table)[1:] or (1,))[0]))
    unnamed = quantities == numbered(len(quantities))
    return as_dataset(table, None if unnamed else [quantity.name for quantity in quantities])


def write_assignments(path: PathLike, labels: Sequence[str], responsibilities: Array) -> None:
    """Components are counted from 0, as in `Mixture.assignments`."""
    shares = [f"responsibility_{index}" for index in range(responsibilities.shape[1])]
    with (
        atomic(check_writable(path)) as temporary,
        temporary.open("w", encoding="utf-8", newline="") as file,
    ):
        writer = csv.writer(file)
        writer.writerow(["label", "assignment", *shares])
        for label, row in zip(labels, responsibilities, strict=True):
            # A leading apostrophe keeps a spreadsheet from running the label as a formula.
            text = f"'{label}" if label.lstrip().startswith(_FORMULA_STARTS) else label
            writer.writerow([text, row.argmax(), *row.tolist()])


def _encode_data(data: Dataset) -> dict[str, Any]:
    return {
        "points": data.points.tolist(),
        "text": data.text,
        "label_column": data.label_column,
        "images": None if data.images is None else data.images.tolist(),
        "description": data.description,
    }


def _decode_data(saved: dict[str, Any], quantities: list[Quantity]) -> Dataset:
    count = len(saved["points"])
    points = _array(saved, "points", count, len(quantities))
    images = None
    if saved["images"] is not None:
        images = _array(saved, "images", count, *np.shape(saved["images"])[-2:])
    text = {name: [str(cell) for cell in cells] for name, cells in saved["text"].items()}
    label_column = saved["label_column"]
    if any(len(cells) != count for cells in text.values()) or label_column not in (None, *text):
        raise ValueError("its labels do not match its points")
    return Dataset(points, quantities, text, images, dict(saved["description"]), label_column)


def _array(document: dict[str, Any], key: str, *shape: int) -> Array:
    values = finite_array(f"The saved '{key}' entries", document[key])
    if values.shape != shape:
        raise ValueError(f"'{key}' has shape {values.shape}, not {shape}")
    return read_only(values)
