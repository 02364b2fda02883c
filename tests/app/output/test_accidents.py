import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from app.output.footage import SIZE, counter, names_in, numbers_in, record
from quaver.app.output import open_writer, video
from quaver.app.output.interrupts import interrupt_held
from quaver.errors import QuaverError

HERE = Path(__file__).parent
PARTIALS = [
    ("a.mp4", "a.partial.mp4"),
    ("a.mkv", "a.partial.mkv"),
    ("a.webm", "a.partial.webm"),
    ("a.gif", "a.partial.mkv"),
]


def run_recorder(*arguments):
    command = [sys.executable, HERE / "recorder.py", *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": str(HERE.parents[1])}
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)


def frames_in_order(path):
    numbers = numbers_in(path)
    assert numbers == [index % 256 for index in range(len(numbers))]
    return len(numbers)


def stop_early(path, cause, count=10):
    with pytest.raises(cause), open_writer(path, SIZE, 30) as writer:
        for index in range(count):
            writer.write(counter(index))
        raise cause
    return writer


@pytest.mark.parametrize(("name", "partial"), PARTIALS)
@pytest.mark.parametrize(("fps", "count"), [(30, 105), (1, 7)])
def test_a_killed_recording_is_at_most_two_seconds_short(tmp_path, name, partial, fps, count):
    (tmp_path / name).write_text("old")
    assert run_recorder(tmp_path / name, fps, "kill", count).returncode == -signal.SIGKILL
    assert frames_in_order(tmp_path / partial) >= count - 2 * fps
    assert (tmp_path / name).read_text() == "old"


@pytest.mark.parametrize(("name", "partial"), PARTIALS)
def test_a_full_disk_leaves_a_file_that_plays(tmp_path, name, partial):
    run = run_recorder(tmp_path / name, 30, "disk", 400_000)
    assert f"QuaverError: Cannot write {tmp_path / name}: File too large" in run.stderr
    assert f"are in {tmp_path / partial}" in run.stderr
    assert frames_in_order(tmp_path / partial) >= int(run.stdout) - 60 > 0
    assert names_in(tmp_path) == [partial]


@pytest.mark.parametrize("room", [0, 2000])
def test_a_disk_too_full_for_any_frame_is_left_clean(tmp_path, room):
    assert "QuaverError: Cannot write" in run_recorder(tmp_path / "a.mp4", 30, "disk", room).stderr
    assert names_in(tmp_path) == []


def test_a_disk_that_fills_while_finishing_costs_no_frames(tmp_path, monkeypatch):
    def fail(source, destination):
        destination.write_text("half")
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr(video, "_defragment", fail)
    with pytest.raises(QuaverError, match="No space left"):
        record(tmp_path / "a.mp4", [counter(0), counter(1)])
    assert names_in(tmp_path) == ["a.partial.mp4"]
    assert frames_in_order(tmp_path / "a.partial.mp4") == 2


@pytest.mark.parametrize("name", ["a.mp4", "a.gif"])
def test_ctrl_c_finishes_the_file(tmp_path, name):
    run = run_recorder(tmp_path / name, 30, "interrupt", 20)
    assert run.returncode == -signal.SIGINT
    assert f"are in {tmp_path / name}" in run.stderr
    assert frames_in_order(tmp_path / name) == int(run.stdout)
    assert names_in(tmp_path) == [name]


@pytest.mark.parametrize("suffix", [".mp4", ".mkv", ".gif"])
def test_ctrl_c_spares_an_existing_file(tmp_path, caplog, suffix):
    target = tmp_path / f"a{suffix}"
    target.write_text("old")
    writer = stop_early(target, KeyboardInterrupt)
    assert target.read_text() == "old"
    assert set(tmp_path.iterdir()) == {target, writer.path}
    assert writer.path.name == f"a.partial{suffix}"
    assert f"are in {writer.path}" in caplog.text
    assert frames_in_order(writer.path) == 10


@pytest.mark.parametrize(("name", "partial"), PARTIALS)
def test_an_exception_keeps_every_frame(tmp_path, caplog, name, partial):
    assert stop_early(tmp_path / name, ZeroDivisionError).path == tmp_path / partial
    assert f"are in {tmp_path / partial}" in caplog.text
    assert frames_in_order(tmp_path / partial) == 10
    assert names_in(tmp_path) == [partial]


def test_earlier_partial_files_are_kept(tmp_path, caplog):
    stop_early(tmp_path / "a.mp4", ZeroDivisionError, count=3)
    stop_early(tmp_path / "a.mp4", ZeroDivisionError, count=2)
    record(tmp_path / "a.mp4", [counter(0)])
    counts = {path.name: frames_in_order(path) for path in tmp_path.iterdir()}
    assert counts == {"a.partial.mp4": 3, "a.partial-2.mp4": 2, "a.mp4": 1}
    assert "from an earlier recording" in caplog.text


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv", "a.webm", "a.gif", "a.png"])
def test_no_frames_means_no_files(tmp_path, caplog, name):
    open_writer(tmp_path / name, SIZE, 30).close()
    stop_early(tmp_path / name, KeyboardInterrupt, count=0)
    assert names_in(tmp_path) == []
    assert not caplog.text


@pytest.mark.parametrize("presses", [1, 2])
def test_the_first_ctrl_c_waits_and_the_second_does_not(presses):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    finished = False
    with pytest.raises(KeyboardInterrupt), interrupt_held():
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
        finished = True
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert finished == (presses == 1)
