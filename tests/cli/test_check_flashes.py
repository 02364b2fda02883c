import av
import numpy as np
import pytest
from PIL import Image

from quaver.readers.video import Video

BLACK, WHITE, RED, GREY = (
    np.full((48, 64, 3), colour, np.uint8) for colour in (0, 255, (255, 0, 0), 127)
)
LEFT = np.hstack([WHITE[:, :32], BLACK[:, 32:]])


def write(path, pictures, rate, **gif):
    if path.suffix == ".gif":
        first, *rest = map(Image.fromarray, pictures)
        first.save(path, save_all=True, append_images=rest, duration=1000 / rate, **gif)
        return path
    with av.open(path, "w", options={"movflags": "faststart"}) as file:
        stream = file.add_stream("libx264", rate, width=64, height=48)
        stream.codec_context.colorspace = 1  # BT.709
        for picture in pictures:
            frame = av.VideoFrame.from_ndarray(picture, "rgb24")
            file.mux(stream.encode(frame.reformat(format="yuv420p", dst_colorspace="ITU709")))
        file.mux(stream.encode())
    return path


@pytest.mark.parametrize("name", ["clip.mp4", "clip.gif"])
@pytest.mark.parametrize(
    ("pair", "rate", "status", "words"),
    [
        ([BLACK, WHITE], 10, 1, "5 general flashes"),
        ([LEFT, 255 - LEFT], 10, 1, "100.0%"),
        ([GREY, RED], 10, 1, "5 red flashes"),
        ([BLACK, WHITE], 5, 0, "2.5 general flashes"),
        ([GREY, GREY + 15], 10, 0, "not found to exceed"),
    ],
)
def test_verdicts(quaver, tmp_path, name, pair, rate, status, words):
    outcome = quaver("check-flashes", write(tmp_path / name, pair * 10, rate))
    assert (outcome.status, "EXCEEDS" in outcome.out) == (status, bool(status))
    assert words in outcome.out
    assert "safe" not in outcome.out.lower()


@pytest.mark.parametrize(("options", "status"), [({"loop": 0}, 1), ({}, 0)])
def test_two_frames_flash_only_if_they_loop(quaver, tmp_path, options, status):
    outcome = quaver("check-flashes", write(tmp_path / "a.gif", [BLACK, WHITE], 10, **options))
    assert (outcome.status, "EXCEEDS" in outcome.out) == (status, bool(status))


@pytest.mark.parametrize("name", ["clip.mp4", "clip.mkv", "clip.gif"])
def test_times_and_colours_are_true(tmp_path, name):
    video = Video(write(tmp_path / name, [RED, GREY, RED], 5))
    times, pictures = zip(*video, strict=True)
    assert len(video) == 3
    assert times == pytest.approx([0, 0.2, 0.4])
    np.testing.assert_allclose(np.array(pictures, int), [RED, GREY, RED], atol=4)


@pytest.mark.parametrize("name", ["clip.mp4", "clip.mkv", "clip.gif"])
def test_a_cut_off_file_gets_no_verdict(quaver, tmp_path, name):
    noise = np.random.default_rng(0).integers(256, size=(20, 48, 64, 3), dtype=np.uint8)
    path = write(tmp_path / name, noise, 10)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    outcome = quaver("check-flashes", path)
    assert (outcome.status, outcome.out) == (1, "")
    assert "cut off" in outcome.err


def test_other_files_are_refused(quaver, tmp_path):
    write(tmp_path / "clip.mp4", [BLACK], 10)
    (tmp_path / "list.mp4").write_text("ffconcat version 1.0\nfile clip.mp4\n")
    Image.fromarray(RED).save(tmp_path / "still.png")
    for name, words in ("list.mp4", "not a video"), ("still.png", "PNG"), ("no.mp4", "no file"):
        assert words in quaver("check-flashes", tmp_path / name).err
