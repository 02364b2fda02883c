"""MP4, Matroska and WebM files that play however suddenly the writing stops."""

import os
from fractions import Fraction
from pathlib import Path

import av
import numpy as np
from av.video.reformatter import ColorRange, Colorspace, Interpolation, VideoReformatter

from quaver.app.output import stereo_tags
from quaver.app.output.encodings import Encoding
from quaver.app.output.names import free_partial
from quaver.arrays import Image
from quaver.errors import QuaverError
from quaver.reporting import notice
from quaver.saving import atomic, move_into_place

_BT709 = 1  # the same code for matrix, primaries and transfer curve (ITU-T H.273)
_SECONDS_PER_KEYFRAME = 4


class VideoSink:
    """Encodes frames as they come."""

    def __init__(
        self,
        target: Path,
        encoding: Encoding,
        size: tuple[int, int],
        rate: Fraction,
        stereo: str | None = None,
    ) -> None:
        self.partial = free_partial(target)
        self.count = 0
        self._encoding = encoding
        self._stereo = stereo
        self._reformatter = VideoReformatter()
        self._file = av.open(self.partial, "w", encoding.container, encoding.container_options)
        try:
            self._stream = self._add_stream(_coded_size(size, encoding), rate)
            self._file.start_encoding()
        except BaseException:
            self.partial.unlink(missing_ok=True)
            raise
        self._header_bytes = self._sound_bytes = self.partial.stat().st_size

    def add(self, frame: Image) -> None:
        picture = self._convert(frame)
        picture.pts = self.count
        self._encode(picture)
        self.count += 1

    def close(self) -> None:
        try:
            with self._file:
                self._encode(None)
            if self.count:
                self._sound_bytes = self.partial.stat().st_size
        finally:
            if self._sound_bytes == self._header_bytes:
                self.partial.unlink(missing_ok=True)
            else:  # a full disk leaves half a fragment, which strict players stop at with an error
                os.truncate(self.partial, self._sound_bytes)

    def finish(self, destination: Path) -> None:
        if self._encoding.container != "mp4":
            move_into_place(self.partial, destination)
            return
        # A copy, not a change in place: running out of room now must not spoil the fragments.
        with atomic(destination) as temporary:
            _defragment(self.partial, temporary)
        if destination != self.partial:
            self.partial.unlink()

    def _add_stream(self, size: tuple[int, int], rate: Fraction) -> av.VideoStream:
        encoding = self._encoding
        options = dict(encoding.codec_options)
        if encoding.codec == "libx264":
            options |= stereo_tags.x264_options(self._stereo)
        stream = self._file.add_stream(encoding.codec, rate, options)
        assert isinstance(stream, av.VideoStream)
        stream.metadata.update(stereo_tags.track_tags(encoding.container, self._stereo))
        codec = stream.codec_context
        codec.width, codec.height = size
        codec.pix_fmt = encoding.pixel_format
        codec.gop_size = max(1, round(_SECONDS_PER_KEYFRAME * rate))
        if encoding.pixel_format == "yuv420p":
            codec.colorspace = codec.color_primaries = codec.color_trc = _BT709
            codec.color_range = ColorRange.MPEG
        try:
            codec.open()
        except av.FFmpegError:
            raise QuaverError(
                f"{encoding.codec} cannot encode {size[0]}x{size[1]} frames. Choose a smaller size."
            ) from None
        return stream

    def _convert(self, frame: Image) -> av.VideoFrame:
        rows, columns = self._stream.height - frame.shape[0], self._stream.width - frame.shape[1]
        if rows or columns:
            frame = np.pad(frame, ((0, rows), (0, columns), (0, 0)), mode="edge")
        picture = av.VideoFrame.from_ndarray(frame, "rgb24")
        if self._encoding.pixel_format != "yuv420p":
            return self._reformatter.reformat(picture, format=self._encoding.pixel_format)
        # Left to itself, the encoder converts by BT.601 whatever the stream's tags say.
        return self._reformatter.reformat(
            picture,
            format="yuv420p",
            dst_colorspace=Colorspace.ITU709,
            dst_color_range=ColorRange.MPEG,
            interpolation=Interpolation.BILINEAR | Interpolation.ACCURATE_RND,
        )

    def _encode(self, picture: av.VideoFrame | None) -> None:
        crossed = self._stereo == "cross" and self._encoding.codec == "libx264"
        for packet in self._stream.encode(picture):
            if crossed and packet.is_keyframe:
                packet.update(stereo_tags.swap_eyes(bytes(packet)))
            packet.duration = 1
            self._file.mux(packet)
            self._sound_bytes = self.partial.stat().st_size


def _coded_size(size: tuple[int, int], encoding: Encoding) -> tuple[int, int]:
    width, height = size
    even = width + width % 2, height + height % 2
    if even == size or not encoding.needs_even_size:
        return size
    notice(f"H.264 needs an even size, so {width}x{height} is padded to {even[0]}x{even[1]}.")
    return even


def _defragment(source: Path, destination: Path) -> None:
    """Copy the frames, without encoding them again, into the plain MP4 that slide programs want."""
    with (
        av.open(source) as fragmented,
        av.open(destination, "w", "mp4", {"movflags": "faststart"}) as plain,
    ):
        stream = plain.add_stream_from_template(fragmented.streams.video[0])
        for packet in fragmented.demux():
            if packet.size:  # the last packet only marks the end
                packet.stream = stream
                plain.mux(packet)
