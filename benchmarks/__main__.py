"""Measure Quaver beside its peers, and print the figures as Markdown."""

import argparse
import itertools
import os
import platform
from collections.abc import Iterable
from importlib.metadata import distributions
from pathlib import Path

from benchmarks.comparisons import COLUMNS, COMPARISONS, compare
from benchmarks.measure import QUICK, Effort, fresh
from benchmarks.sections import SECTIONS
from benchmarks.work import OUTPUT

_LIBRARIES = "quaver", "numpy", "scipy", "moderngl", "av", "pyvista", "vtk", "vispy", "gstools"
_METHOD = (
    "Frames are 1280 × 720 with read-back and no antialiasing, after a warm-up. Each side has its "
    "own process. Speed-up is over the fastest peer, so 0.5× is twice its time. "
    "The pictures are in benchmarks/output."
)


def main() -> None:
    known = [*COMPARISONS, *SECTIONS]
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(known)}")
    parser.add_argument("--quick", action="store_true", help="too few frames to quote")
    options = parser.parse_args()
    names, effort = options.names or known, QUICK if options.quick else Effort()
    if unknown := [name for name in names if name not in known]:
        parser.error(f"there is no case {unknown[0]}. Choose from {', '.join(known)}")

    OUTPUT.mkdir(exist_ok=True)
    print_machine()
    print("\nAll data are synthetic, except in some bundled scenes.")
    if effort.quick:
        print("This is a quick trial, with too few frames to quote.")
    if compared := [compare(name, effort) for name in names if name in COMPARISONS]:
        print_table("Beside the peers", _METHOD, itertools.chain([COLUMNS], *compared))
    for name in names:
        if section := SECTIONS.get(name):
            print_table(name, section.__doc__, section(effort))


def print_machine() -> None:
    details = Path("/proc/cpuinfo").read_text().partition("model name")[2]
    processor = details.partition("\n")[0].strip("\t :") or platform.machine()
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1e9
    installed = {package.name.lower(): package.version for package in distributions()}
    versions = ", ".join(f"{name} {installed[name]}" for name in _LIBRARIES if name in installed)
    print(f"- {processor}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GB")
    print(f"- {fresh('ticks.renderer')}")
    print(f"- Python {platform.python_version()}, {versions}")


def print_table(title: str, caption: str, rows: Iterable[tuple[str, ...]]) -> None:
    print(f"\n## {title}\n\n{caption}\n")
    for index, row in enumerate(rows):
        print(f"| {' | '.join(row)} |", flush=True)
        if index == 0:
            print("|---" * len(row) + "|")


if __name__ == "__main__":
    main()
