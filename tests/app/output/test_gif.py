import numpy as np
import pytest
from PIL import Image, ImageSequence

from app.output.footage import counter, names_in, number_on, record
from quaver.app.output import encodings


def read(path):
    """Frames and their delays in seconds, by a decoder that shares nothing with the encoder."""
    with Image.open(path) as gif:
        assert gif.info["loop"] == 0
        pictures = [picture.convert("RGB") for picture in ImageSequence.Iterator(gif)]
    delays = [picture.info["duration"] / 1000 for picture in pictures]
    return np.array(pictures, dtype=int), np.array(delays)


def palettes_in(data):
    """How many colour tables a GIF holds, by walking its blocks."""
    count, at = data[10] >> 7, 13 + (data[10] >> 7) * (6 << (data[10] & 7))
    while data[at] != 0x3B:
        if data[at] == 0x2C:
            flags = data[at + 9]
            count += flags >> 7
            at += 11 + (flags >> 7) * (6 << (flags & 7))
        else:
            at += 2
        while data[at]:
            at += data[at] + 1
        at += 1
    return count


@pytest.mark.parametrize(
    ("asked", "fps", "count"), [(30, 30, 62), (29.97, 29.97, 200), (60, 50, 9), (0.5, 0.5, 1)]
)
def test_delays_add_up_to_the_true_time(tmp_path, caplog, asked, fps, count):
    writer = record(tmp_path / "a.gif", [counter(index) for index in range(count)], asked)
    frames, delays = read(writer.path)
    assert writer.fps == fps
    assert ("at most 50" in caplog.text) == (asked > 50)
    assert [number_on(frame) for frame in frames] == list(range(count))
    assert delays.cumsum() == pytest.approx(np.arange(1, count + 1) / fps, abs=0.00501)
    assert names_in(tmp_path) == ["a.gif"]


def test_one_palette_serves_all_frames_and_still_pixels_stay_still(tmp_path):
    rows, columns = np.mgrid[:48, :64]
    frames = np.tile(np.dstack([rows * 2, columns, rows + 90]).astype(np.uint8), (8, 1, 1, 1))
    for index, frame in enumerate(frames):
        frame[:8, :8] = frame[-8:, -8:] = (255, 30 * index, 0)  # a new colour in every frame
    path = record(tmp_path / "a.gif", frames).path
    decoded, _ = read(path)
    assert palettes_in(path.read_bytes()) == 1
    assert np.abs(decoded - frames).max() <= 12
    assert np.abs(decoded - frames).mean() < 2
    still = (frames == frames[0]).all(axis=(0, 3))
    assert (decoded[:, still] == decoded[0, still]).all()


@pytest.mark.parametrize("x264", [True, False])
def test_identical_frames_are_all_kept_by_either_spool(tmp_path, monkeypatch, x264):
    monkeypatch.setattr(encodings, "has_encoder", lambda name: x264)
    frames, delays = read(record(tmp_path / "a.gif", [counter(9)] * 5, 10).path)
    assert (frames == counter(9)).all()
    assert list(delays) == [0.1] * 5
