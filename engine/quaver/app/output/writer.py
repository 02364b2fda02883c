"""A recording in progress: frames go to a background thread, and every ending keeps them."""

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from types import TracebackType
from typing import Self

from quaver.app.output import stereo_tags
from quaver.app.output.formats import VIDEO_ENCODERS, check_output, has_encoder, is_image
from quaver.app.output.images import SequenceSink, as_frame
from quaver.app.output.interrupts import interrupt_held
from quaver.app.output.names import as_pattern, free_partial, is_taken
from quaver.app.output.sink import Sink
from quaver.arrays import Image
from quaver.errors import QuaverError, one_of, positive, whole
from quaver.reporting import notice
from quaver.saving import PathLike, cannot_write

_SLOWEST_FPS, _FASTEST_FPS = 0.01, 1000  # Matroska counts in milliseconds
_FASTEST_GIF = 50  # players slow down delays of less than two hundredths of a second
_BACKLOG_SECONDS, _BACKLOG_FRAMES = 0.5, 8  # the most that may wait for the encoder


def open_writer(
    path: PathLike, size: tuple[int, int], fps: float, stereo: str | None = None
) -> "Writer":
    """Start recording frames of `size` (width, height), in the format that the suffix names."""
    target = check_output(path).absolute()
    size = whole("The width", size[0], least=1), whole("The height", size[1], least=1)
    if stereo is not None:
        one_of("stereo mode", stereo, stereo_tags.MODES)
    rate = _frame_rate(fps, target)
    try:
        if is_image(target):
            target = as_pattern(target)
            return Writer(SequenceSink(target), target, size, float(rate))
        return Writer(_video_sink(target, size, rate, stereo), target, size, float(rate))
    except OSError as error:
        raise cannot_write(target, error) from None


class Writer:
    """Takes frames one at a time. Use it in a `with` block, or call `close`.

    Render at `fps`, which may differ from the rate asked for. Once closed, `path` is where the
    frames are: the target, or a partial file beside it if the recording was cut short.
    """

    def __init__(self, sink: Sink, target: Path, size: tuple[int, int], fps: float) -> None:
        self.path = target
        self.fps = fps
        self.frames = 0
        self._sink = sink
        self._size = size
        self._encoder = ThreadPoolExecutor(max_workers=1, thread_name_prefix="quaver-encoder")
        self._waiting: deque[Future[None]] = deque()
        self._backlog = min(_BACKLOG_FRAMES, int(_BACKLOG_SECONDS * fps))
        self._failure: Exception | None = None
        self._closed = False

    def write(self, frame: Image) -> None:
        """Add a copy of `frame`. This waits only if the encoder has fallen behind."""
        frame = as_frame(frame)
        if self._closed:
            raise QuaverError(f"The recording {self.path} is closed. Open a new one.")
        if frame.shape[1::-1] != self._size:
            raise QuaverError(
                f"A frame of {frame.shape[1]}x{frame.shape[0]} does not fit this recording. "
                f"Every frame must be {self._size[0]}x{self._size[1]}."
            )
        with interrupt_held():
            self._waiting.append(self._encoder.submit(self._add, frame.copy()))
            self.frames += 1
            while len(self._waiting) > self._backlog:
                self._waiting.popleft().result()
        if self._failure:
            self.close()  # raises, saying where the frames so far are

    def close(self) -> None:
        """Finish the file and move it into place."""
        self._end(None)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: object, cause: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self._end(cause)

    def _add(self, frame: Image) -> None:
        if self._failure:
            return  # a later frame would leave a gap
        try:
            self._sink.add(frame)
        except Exception as error:
            self._failure = error

    def _end(self, cause: BaseException | None) -> None:
        if self._closed:
            return
        with interrupt_held():
            self._closed = True
            try:
                self._close_sink()
                if self.frames and cause is None:
                    self._sink.finish(self.path)
                elif self.frames and isinstance(cause, KeyboardInterrupt):
                    self._finish_early()
                else:
                    self._keep_partial()
            except BaseException as error:
                explained = cannot_write(self.path, error) if isinstance(error, OSError) else None
                self._keep_partial()
                if cause is None or isinstance(error, KeyboardInterrupt):
                    raise explained or error from None
                notice(str(explained or error))  # `cause` came first, and is on its way up

    def _close_sink(self) -> None:
        self._encoder.shutdown()
        if self._failure:
            with suppress(Exception):  # the first failure is the one worth telling
                self._sink.close()
            raise self._failure
        self._sink.close()

    def _finish_early(self) -> None:
        """Finish what there is, without letting it replace an earlier, whole recording."""
        destination, partial = self.path, self._sink.partial
        spared = ""
        if is_taken(destination):
            spared = f" {destination.name} is unchanged."
            same_format = partial.suffix == destination.suffix
            destination = partial if same_format else free_partial(destination)
        self._sink.finish(destination)
        self.path = destination
        notice(f"Interrupted. The {self.frames} frames so far are in {destination}.{spared}")

    def _keep_partial(self) -> None:
        if is_taken(self._sink.partial):
            self.path = self._sink.partial
            notice(f"The recording is unfinished. The frames so far are in {self.path}.")


def _frame_rate(fps: float, target: Path) -> Fraction:
    fps = positive("The frame rate", fps)
    if not _SLOWEST_FPS <= fps <= _FASTEST_FPS:
        raise QuaverError(
            f"The frame rate must be from {_SLOWEST_FPS} to {_FASTEST_FPS} per second, not {fps:g}."
        )
    if target.suffix.lower() == ".gif" and fps > _FASTEST_GIF:
        notice(f"A GIF plays at most {_FASTEST_GIF} frames a second, so that replaces {fps:g}.")
        return Fraction(_FASTEST_GIF)
    return Fraction(fps).limit_denominator(1001)  # keeps broadcast rates such as 30000/1001 exact


def _video_sink(target: Path, size: tuple[int, int], rate: Fraction, stereo: str | None) -> Sink:
    suffix = target.suffix.lower()
    if not has_encoder(VIDEO_ENCODERS[suffix]):
        raise QuaverError(
            f"Writing {suffix} needs PyAV with the {VIDEO_ENCODERS[suffix]} encoder. "
            "Install it with: pip install --force-reinstall --only-binary av av"
        )
    from quaver.app.output.encodings import ENCODINGS
    from quaver.app.output.gif import GifSink
    from quaver.app.output.video import VideoSink

    if suffix == ".gif":
        return GifSink(target, size, rate)
    return VideoSink(target, ENCODINGS[suffix], size, rate, stereo)
