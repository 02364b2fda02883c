"""The flags that turn a file into a Mixture."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from quaver.cli.flags import flag
from quaver.cli.inputs.tables import TableFlags
from quaver.errors import QuaverError, one_of
from quaver.reporting import notice

if TYPE_CHECKING:
    from quaver.arrays import Array
    from quaver.stats.mixtures.mixture import Mixture

_flag = partial(flag, panel="Fitting the mixture")
_JSON_OBJECT = re.compile(rb'(\xef\xbb\xbf)?\s*\{\s*"')


@dataclass(frozen=True)
class MixtureFlags:
    columns: Annotated[str | None, _flag(help="The attributes to fit.", metavar="A,B,C")] = None
    components: Annotated[str, _flag(help="How many Gaussians.", metavar="N|auto")] = "auto"
    criterion: Annotated[str, _flag(help="What auto goes by.", metavar="bic|aic")] = "bic"
    standardise: Annotated[bool, _flag(help="Whether to z-score each attribute.")] = True
    labels: Annotated[str | None, _flag(help="What names each row.", metavar="COLUMN")] = None

    def mixture(self, path: Path, reading: TableFlags, needed: Sequence[str] = ()) -> "Mixture":
        """A saved mixture, or one fitted to a table or matrix that has the `needed` attributes."""
        from quaver.readers.arrays import holds_arrays
        from quaver.readers.files import existing_file
        from quaver.stats.mixtures.dataset import as_dataset
        from quaver.stats.mixtures.mixture import Mixture

        path = existing_file(path)
        if _holds_json(path):
            saved = Mixture.load(path)
            if self != MixtureFlags():
                notice(f"{path.name} is already fitted, so the flags for fitting are ignored.")
            return saved
        table = _only_array(path) if holds_arrays(path) else reading.read(path)
        columns = None if self.columns is None else [n.strip() for n in self.columns.split(",")]
        dataset = as_dataset(table, columns, self.labels)
        known = dict.fromkeys(n for each in dataset.quantities for n in (each.name, each.label))
        for name in needed:
            one_of("attribute", name, known)
        return Mixture.fit(
            dataset,
            int(self.components) if self.components.isdecimal() else self.components.lower(),
            criterion=self.criterion.lower(),
            standardise=self.standardise,
            progress=sys.stderr.isatty(),
        )


def _holds_json(path: Path) -> bool:
    with path.open("rb") as file:
        return bool(_JSON_OBJECT.match(file.read(256)))


def _only_array(path: Path) -> "Array":
    from quaver.readers.arrays import ArrayFile

    file = ArrayFile(path)
    if len(file.headers) != 1:
        raise QuaverError(f"{path.name} holds several arrays. Save the points alone, as .npy.")
    return file.load(*file.headers)
