import numpy as np
import pytest

from quaver.errors import QuaverError
from quaver.perception.flashes import check_flashes

ROWS, COLUMNS = np.mgrid[:48, :64]
RED, GREY_AS_BRIGHT = (1, 0, 0), 0.2126


def step(phase):
    return (phase + 1e-6) % 1 >= 0.5


def sine(phase):
    return (1 - np.cos(2 * np.pi * phase)) / 2


def clip(hertz, low=0.0, high=1.0, wave=step, shift=0 * ROWS, where=True, seconds=2):
    """Swings between two linear colours at 60 frames a second."""
    for t in np.arange(60 * seconds) / 60:
        mix = (wave(hertz * t + shift) * where)[..., None]
        light = np.full(3, low) * (1 - mix) + np.full(3, high) * mix
        code = np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
        yield t, np.round(255 * code).astype(np.uint8)


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("general", {}),
        ("general", {"shift": (COLUMNS < 32) / 2}),
        ("general", {"shift": (ROWS // 2 + COLUMNS // 2) / 2}),
        ("general", {"low": 0.2, "high": 0.32, "wave": sine}),
        ("general", {"low": 0.78}),
        ("red", {"low": GREY_AS_BRIGHT, "high": RED}),
        ("red", {"low": GREY_AS_BRIGHT, "high": RED, "wave": sine}),
        ("red", {"high": (0.2, 0, 0)}),
    ],
)
def test_five_flashes_a_second_exceed(kind, options):
    report = check_flashes(clip(5, **options))
    assert (report.exceeded, report.kind, report.area) == (True, kind, 1)
    assert report.flashes_per_second == pytest.approx(5, abs=0.5)


@pytest.mark.parametrize(
    ("hertz", "options", "counted"),
    [
        (3, {}, 3),
        (2.5, {}, 2.5),
        (2.5, {"low": GREY_AS_BRIGHT, "high": RED}, 2.5),
        (10, {"low": 0.2, "high": 0.29}, 0),
        (10, {"low": 0.82}, 0),
        (10, {"high": (0.001, 0, 0)}, 0),
        (10, {"low": (0, 0.1, 0), "high": (0, 0, 1)}, 0),
        (10, {"where": (ROWS < 8) & (COLUMNS < 8)}, 10),
    ],
)
def test_clips_within_the_limits(hertz, options, counted):
    report = check_flashes(clip(hertz, **options))
    assert (report.exceeded, report.flashes_per_second) == (False, counted)


def test_a_short_burst_is_found_and_dated():
    report = check_flashes(clip(1, wave=lambda t: step(8 * t) & (t > 7) & (t < 7.6), seconds=10))
    assert report.exceeded
    assert 7.4 < report.seconds < 7.7


@pytest.mark.parametrize(("side", "exceeded"), [(147, False), (148, True)])
def test_area_is_a_share_of_the_standard_field(side, exceeded):
    def frames():
        frame = np.zeros((768, 1024, 3), np.uint8)
        for index in range(8):
            frame[-side:, 300 : 300 + side] = 255 * (index % 2)
            yield index / 10, frame

    report = check_flashes(frames())
    assert (report.exceeded, report.area) == (exceeded, side**2 / (341 * 256))


BLACK = np.zeros((4, 4, 3), np.uint8)


@pytest.mark.parametrize(
    ("frames", "message"),
    [
        ([], "no frames"),
        ([(0, BLACK / 255)], "uint8"),
        ([(np.nan, BLACK)], "finite"),
        ([(1, BLACK), (0, BLACK)], "backwards"),
        ([(0, BLACK), (1, BLACK[1:])], "size changes"),
    ],
)
def test_bad_frames_are_refused(frames, message):
    with pytest.raises(QuaverError, match=message):
        check_flashes(frames)
