"""Quaver's side of each benchmark runs at a tiny size, and draws something."""

import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks import ticks
from benchmarks.comparisons import COMPARISONS
from benchmarks.measure import call
from benchmarks.work import Work

TINY = {"cells": 24, "members": 6, "observations": 12, "size": (160, 90), "seconds": 0.1}


@pytest.mark.parametrize("name", COMPARISONS)
def test_our_side_draws_a_changing_picture(name, tmp_path):
    case = COMPARISONS[name]
    for side in case.ours:
        work = replace(case.work, **side.changes | TINY)
        if case.records:
            call(side.function, work, tmp_path / "video.mp4")
            assert (tmp_path / "video.mp4").stat().st_size > 1000
            continue
        with closing(call(side.function, work)) as pictures:
            first, second = next(pictures), next(pictures)
        assert np.ptp(first, axis=(0, 1)).all()
        assert not np.array_equal(first, second)
    if case.staging:
        assert call(case.staging, work).viewpoint.focal > 0


def test_the_tour_times_each_frame():
    assert len(ticks.tour(Work(components=4, points=20, **TINY), 2)) == 2


def test_the_regions_are_counted_and_timed():
    (few, first), (many, second) = ticks.regions(9, 1)
    assert (few, many) == (16, 81) and min(first, second) > 0
