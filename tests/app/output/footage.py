"""Frames that show their own number, and the means to read them back."""

import av
import numpy as np

from quaver.app.output import open_writer

SIZE = (64, 48)


def counter(index):
    """`index` in binary, as eight black or white bars."""
    bars = np.unpackbits(np.uint8(index)).repeat(8) * np.uint8(255)
    return np.broadcast_to(bars[None, :, None], (48, 64, 3))


def number_on(frame):
    return int(np.packbits(np.asarray(frame)[4, 4::8, 1] > 127)[0])


def record(path, frames, fps=30, stereo=None):
    with open_writer(path, frames[0].shape[1::-1], fps, stereo) as writer:
        for frame in frames:
            writer.write(frame)
    return writer


def decode(path):
    with av.open(path) as file:
        return [frame.to_ndarray(format="rgb24") for frame in file.decode(video=0)]


def numbers_in(path):
    return [number_on(frame) for frame in decode(path)]


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())
