import numpy as np
import pytest
from PIL import Image

from app.output.footage import SIZE, counter, names_in, number_on, record
from quaver.app.output import open_writer, save_still
from quaver.errors import QuaverError


@pytest.mark.parametrize(("name", "format", "error"), [("a.png", "PNG", 0), ("a.JPG", "JPEG", 4)])
def test_stills_keep_their_pixels(tmp_path, name, format, error):
    rows, columns = np.mgrid[:33, :65]
    frame = np.dstack([rows * 7, columns * 3, rows + columns]).astype(np.uint8)[::-1]
    save_still(tmp_path / name, frame)
    with Image.open(tmp_path / name) as picture:
        assert picture.format == format
        assert np.abs(np.array(picture, dtype=int) - frame).max() <= error
    assert names_in(tmp_path) == [name]


def test_a_still_is_not_a_video(tmp_path):
    with pytest.raises(QuaverError, match=r"\.png or \.jpg"):
        save_still(tmp_path / "a.mp4", counter(0))


@pytest.mark.parametrize(
    ("name", "files"),
    [
        ("%03d.png", ["000.png", "001.png"]),
        ("5% f%d.jpg", ["5% f0.jpg", "5% f1.jpg"]),
        ("a.png", ["a_0000.png", "a_0001.png"]),
    ],
)
def test_sequences_are_numbered_from_zero(tmp_path, name, files):
    record(tmp_path / name, [counter(8), counter(9)])
    assert names_in(tmp_path) == files
    assert [number_on(Image.open(tmp_path / file)) for file in files] == [8, 9]


def test_frames_left_from_a_longer_sequence_are_pointed_out(tmp_path, caplog):
    record(tmp_path / "%d.png", [counter(1)] * 3)
    assert not caplog.text
    record(tmp_path / "%d.png", [counter(2)] * 2)
    assert [number_on(Image.open(tmp_path / name)) for name in names_in(tmp_path)] == [2, 2, 1]
    assert "2.png on are from an earlier" in caplog.text


def test_an_interrupted_sequence_spares_the_earlier_one(tmp_path):
    record(tmp_path / "a.png", [counter(1)])
    with pytest.raises(KeyboardInterrupt), open_writer(tmp_path / "a.png", SIZE, 30) as writer:
        writer.write(counter(2))
        raise KeyboardInterrupt
    assert writer.path == tmp_path / "a_%04d.partial.png"
    found = {path.name: number_on(Image.open(path)) for path in tmp_path.iterdir()}
    assert found == {"a_0000.png": 1, "a_0000.partial.png": 2}
