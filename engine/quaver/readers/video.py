"""Frames of a local video or GIF, with the times and colours that a player would show."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import av
import numpy as np
from av.container import InputContainer

from quaver.arrays import Image
from quaver.errors import QuaverError
from quaver.readers.files import PathLike, existing_file, file_kind

# Only containers that hold their own frames: a playlist would open other files and addresses.
_CONTAINERS = "mov,matroska,avi,gif"
_UNTAGGED = 2  # FFmpeg's code for an unspecified colour matrix
_SLACK = 0.25  # seconds by which a whole file may fall short of its stated length


class Video:
    """Iterates over (seconds, uint8 RGB). `len` is the number of frames.

    A looping GIF is replayed for at least `overrun` seconds more, so that its join is seen too.
    """

    def __init__(self, path: PathLike, overrun: float = 0.0) -> None:
        self.path = existing_file(path)
        with self._open() as container:
            self._stored, self._seconds = self._measure(container)
            loops = container.format.name == "gif" and _gif_loops(self.path)
        self._replayed = int(np.ceil(overrun / self._seconds)) if loops and self._seconds else 0

    def __len__(self) -> int:
        return self._stored * (1 + self._replayed)

    def __iter__(self) -> Iterator[tuple[float, Image]]:
        for lap in range(1 + self._replayed):
            with self._open() as container:
                for frame in container.decode(video=0):
                    if frame.is_corrupt or frame.pts is None:
                        raise self._damaged()
                    yield lap * self._seconds + frame.time, _rgb(frame)

    @contextmanager
    def _open(self) -> Iterator[InputContainer]:
        try:
            container = av.open(
                f"file:{self.path}", container_options={"format_whitelist": _CONTAINERS}
            )
        except av.FFmpegError:
            kind = file_kind(self.path)
            found = kind.description if kind else "cut off, or not a video"
            raise QuaverError(
                f"{self.path} is {found}. Name a whole MP4, MOV, WebM, MKV, AVI or GIF file."
            ) from None
        with container:
            if not container.streams.video:
                raise QuaverError(f"{self.path} holds no pictures. Name a video or a GIF.")
            try:
                yield container
            except av.FFmpegError:
                raise self._damaged() from None

    def _measure(self, container: InputContainer) -> tuple[int, float]:
        """Frames and seconds, without decoding. FFmpeg ends quietly where a file is cut off."""
        frames, end = 0, 0.0
        for packet in container.demux():
            if packet.size and packet.is_corrupt:
                raise self._damaged()
            frames += bool(packet.size) and packet.stream is container.streams.video[0]
            if packet.pts is not None and packet.time_base:
                end = max(end, float((packet.pts + (packet.duration or 0)) * packet.time_base))
        short = end < (container.duration or 0) / av.time_base - _SLACK
        if not frames or short or (container.format.name == "gif" and not _gif_ends(self.path)):
            raise self._damaged()
        return frames, end

    def _damaged(self) -> QuaverError:
        return QuaverError(f"{self.path} is cut off or damaged. Export or download it again.")


def _rgb(frame: av.VideoFrame) -> Image:
    # Players take untagged high-definition video as BT.709, where FFmpeg assumes BT.601.
    matrix = "ITU709" if frame.colorspace == _UNTAGGED and frame.height >= 720 else None
    return np.asarray(frame.to_ndarray(format="rgb24", src_colorspace=matrix), np.uint8)


def _gif_loops(path: Path) -> bool:
    with path.open("rb") as file:
        return b"NETSCAPE2.0" in file.read(1 << 16)


def _gif_ends(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(-2, os.SEEK_END)
        return file.read() == b"\x00;"
