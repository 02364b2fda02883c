import struct

import av
import numpy as np
import pytest

from app.output.footage import SIZE, counter, decode, names_in, numbers_in, record
from quaver.app.output import open_writer
from quaver.errors import QuaverError

VIDEOS = ["a.mp4", "a.mkv", "a.webm"]


@pytest.mark.parametrize("name", VIDEOS)
@pytest.mark.parametrize(("fps", "count"), [(30, 1), (29.97, 130), (0.5, 3), (120, 70)])
def test_every_frame_decodes_at_its_time(tmp_path, name, fps, count):
    writer = record(tmp_path / name, [counter(index) for index in range(count)], fps)
    assert (writer.path, writer.frames, writer.fps) == (tmp_path / name, count, fps)
    assert names_in(tmp_path) == [name]
    assert numbers_in(writer.path) == list(range(count))
    with av.open(writer.path) as file:
        assert file.duration / 1e6 == pytest.approx(count / fps, abs=2e-3)
        times = [frame.time for frame in file.decode()]
    assert times == pytest.approx(np.arange(count) / fps, abs=1e-3)


@pytest.mark.parametrize("name", VIDEOS)
def test_colours_are_stored_and_tagged_as_bt709(tmp_path, name):
    colours = np.array([(0, 200, 0), (255, 0, 0), (30, 60, 220), (255, 255, 255), (18, 20, 26)])
    frame = np.tile(colours.astype(np.uint8).repeat(32, axis=0), (32, 1, 1))
    with av.open(record(tmp_path / name, [frame] * 3).path) as file:
        picture = list(file.decode())[-1]
        codec = file.streams.video[0].codec_context
        tags = codec.colorspace, codec.color_primaries, codec.color_trc, codec.color_range
    assert (picture.format.name, tags) == ("yuv420p", (1, 1, 1, 1))

    luma = colours @ [0.2126, 0.7152, 0.0722]
    blue, red = (colours[:, 2] - luma) / 1.8556, (colours[:, 0] - luma) / 1.5748
    expected = 16 + luma * 219 / 255, 128 + blue * 224 / 255, 128 + red * 224 / 255
    for plane, values in zip(picture.planes, expected, strict=True):
        row = np.frombuffer(plane, np.uint8).reshape(plane.height, -1)[8, : plane.width]
        assert row[plane.width // 10 :: plane.width // 5] == pytest.approx(values, abs=1.5)


@pytest.mark.parametrize(
    ("name", "shape"),
    [("a.mp4", (34, 66)), ("a.mkv", (34, 66)), ("a.webm", (33, 65)), ("a.gif", (33, 65))],
)
def test_odd_sizes_are_padded_only_where_needed(tmp_path, caplog, name, shape):
    frame = np.full((33, 65, 3), 60, np.uint8)
    frame[-1] = frame[:, -1] = 200
    (decoded,) = decode(record(tmp_path / name, [frame]).path)
    assert decoded.shape[:2] == shape
    assert ("65x33 is padded to 66x34" in caplog.text) == (shape != (33, 65))
    expected = np.full(decoded.shape, 200)
    expected[:32, :64] = 60
    assert np.abs(decoded - expected).max() < 12


@pytest.mark.parametrize("name", VIDEOS)
@pytest.mark.parametrize(
    ("stereo", "layout"),
    [
        (None, None),
        ("sbs", (1, 0)),
        ("half-sbs", (1, 0)),
        ("cross", (1, 1)),
        ("top-bottom", (2, 0)),
    ],
)
def test_a_player_sees_the_stereo_layout(tmp_path, name, stereo, layout):
    with av.open(record(tmp_path / name, [counter(0)] * 9, 1, stereo).path) as file:
        tag = file.streams.video[0].metadata.get("stereo_mode")
        tags = [frame.side_data.get("STEREO3D") for frame in file.decode() if frame.key_frame]
    # FFmpeg's AVStereo3D begins with the packing (1 beside, 2 above) and whether the eyes swap.
    assert len(tags) > 1
    assert {struct.unpack_from("ii", bytes(data)) if data else None for data in tags} == {layout}
    modes = {(1, 0): "left_right", (1, 1): "right_left", (2, 0): "top_bottom"}
    assert tag == (None if name == "a.mp4" else modes.get(layout))


@pytest.mark.parametrize(("name", "tag"), [("a.mkv", "anaglyph_cyan_red"), ("a.webm", None)])
def test_only_matroska_tags_anaglyphs(tmp_path, name, tag):
    with av.open(record(tmp_path / name, [counter(0)], stereo="anaglyph").path) as file:
        assert file.streams.video[0].metadata.get("stereo_mode") == tag


def test_a_finished_mp4_is_a_plain_one_with_its_index_first(tmp_path):
    data = record(tmp_path / "a.mp4", [counter(index) for index in range(40)]).path.read_bytes()
    boxes = []
    while data:
        length, kind = struct.unpack_from(">I4s", data)
        boxes.append(kind)
        data = data[length:]
    assert [kind for kind in boxes if kind != b"free"] == [b"ftyp", b"moov", b"mdat"]


def test_the_caller_may_reuse_its_buffer(tmp_path):
    buffer = np.empty((48, 64, 3), np.uint8)
    with open_writer(tmp_path / "a.mkv", SIZE, 30) as writer:
        for index in range(40):
            buffer[:] = counter(index)
            writer.write(buffer[::-1])
    assert numbers_in(writer.path) == list(range(40))


@pytest.mark.parametrize("name", ["take:2 ü 50%.MP4", "a%d.mkv", "a%d.gif"])
def test_names_are_taken_literally(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    record(name, [counter(7)])
    assert names_in(tmp_path) == [name]
    assert numbers_in(tmp_path / name) == [7]


@pytest.mark.parametrize(
    ("size", "fps", "stereo", "message"),
    [
        ((0, 48), 30, None, "width"),
        ((40000, 2), 30, None, "smaller size"),
        (SIZE, 0, None, "frame rate"),
        (SIZE, 5000, None, "frame rate"),
        (SIZE, 30, "crossed", "Did you mean 'cross'"),
    ],
)
def test_bad_settings_are_refused_on_opening(tmp_path, size, fps, stereo, message):
    with pytest.raises(QuaverError, match=message):
        open_writer(tmp_path / "a.mp4", size, fps, stereo)
    assert names_in(tmp_path) == []


def test_bad_frames_are_refused_without_harm(tmp_path):
    with open_writer(tmp_path / "a.mp4", SIZE, 30) as writer:
        with pytest.raises(QuaverError, match="must be 64x48"):
            writer.write(counter(0)[1:])
        with pytest.raises(QuaverError, match="uint8"):
            writer.write(counter(0) / 255)
        writer.write(counter(5))
        writer.close()
    with pytest.raises(QuaverError, match="closed"):
        writer.write(counter(6))
    assert numbers_in(writer.path) == [5]
