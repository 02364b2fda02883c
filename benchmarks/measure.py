"""Timing a side, in a process of its own.

A side is a generator of pictures. It is named as "module.function", so that only the process that
measures it imports its libraries.
"""

import importlib
import multiprocessing
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from benchmarks.work import OUTPUT, Array


@dataclass(frozen=True)
class Effort:
    """Timing stops at `most` frames, after `seconds` if there are `least`, or after `limit`."""

    least: int = 3
    most: int = 120
    seconds: float = 2.0
    limit: float = 8.0
    quick: bool = False


QUICK = Effort(1, 3, 0.2, quick=True)


@dataclass(frozen=True)
class Result:
    median: float  # seconds
    count: int
    peak: float  # megabytes
    set_up: float = 0.0  # seconds to the first picture


def call(name: str, *arguments: Any) -> Any:
    module, _, function = name.rpartition(".")
    return getattr(importlib.import_module(f"benchmarks.{module}"), function)(*arguments)


def fresh(name: str, *arguments: Any) -> Any:
    """`call`, in a new interpreter."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(call, name, *arguments).result()


def megabytes(kind: str) -> float:
    """This process's "VmRSS", or its peak "VmHWM". getrusage would count the parent's peak too."""
    status = Path("/proc/self/status").read_text()
    return int(status.partition(f"{kind}:")[2].split()[0]) * 1024 / 1e6


def duration(steps: Iterator[Any]) -> float:
    start = time.perf_counter()
    next(steps)
    return time.perf_counter() - start


def per_frame(side: str, arguments: tuple, effort: Effort, picture: str) -> Result:
    """Save the first picture, warm up, and time the pictures that follow."""
    start = time.perf_counter()
    pictures = call(side, *arguments)
    first = next(pictures)
    set_up = time.perf_counter() - start
    save(first, picture)
    warm_until = time.perf_counter() + effort.seconds / 8
    while time.perf_counter() < warm_until:
        next(pictures)
    times: list[float] = []
    while len(times) < effort.most and sum(times) < (
        effort.limit if len(times) < effort.least else effort.seconds
    ):
        times.append(duration(pictures))
    pictures.close()
    return Result(float(np.median(times)), len(times), megabytes("VmHWM"), set_up)


def whole_process(side: str, arguments: tuple, name: str) -> Result:
    """Time one recording, from the interpreter's start to its exit."""
    start = time.perf_counter()
    peak = fresh("measure.peak_of", side, *arguments, OUTPUT / f"{name}.mp4")
    return Result(time.perf_counter() - start, 1, peak)


def peak_of(name: str, *arguments: Any) -> float:
    call(name, *arguments)
    return megabytes("VmHWM")


def save(picture: Array, name: str) -> None:
    """Save a frame as it is, or a grid of values in greys."""
    if picture.dtype != np.uint8:
        picture = (255 * (picture - picture.min()) / np.ptp(picture)).astype(np.uint8)
    Image.fromarray(picture).save(OUTPUT / f"{name}.png")
