"""GIFs with one palette for all frames.

The palette is known only at the end, so frames wait in a lossless video, which is then read twice.
"""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import av
from av.filter import Graph
from av.filter.context import FilterContext

from quaver.app.output.encodings import lossless
from quaver.app.output.video import VideoSink
from quaver.saving import atomic

_PIXELS = "bgra"  # what the palette filters work in
_TICK = Fraction(1, 100)  # the unit of a GIF's delays
# Error diffusion would make still pixels shimmer whenever something near them moves.
_DITHER = "dither=bayer:bayer_scale=4:diff_mode=rectangle"


class GifSink(VideoSink):
    """Spools frames to `NAME.partial.mkv`."""

    def __init__(self, target: Path, size: tuple[int, int], rate: Fraction) -> None:
        super().__init__(target.with_suffix(".mkv"), lossless(), size, rate)
        self._size = size
        self._rate = rate

    def finish(self, destination: Path) -> None:
        last_delay = self._start(self.count) - self._start(self.count - 1)
        options = {"loop": "0", "final_delay": str(last_delay)}
        with atomic(destination) as temporary, av.open(temporary, "w", "gif", options) as file:
            stream = file.add_stream("gif", 1 / _TICK)
            stream.width, stream.height = self._size
            stream.pix_fmt = "pal8"
            for picture in self._in_palette(self._palette()):
                file.mux(stream.encode(picture))
            file.mux(stream.encode(None))
        self.partial.unlink()

    def _start(self, index: int) -> int:
        """The tick at which a frame appears. Rounding times, not delays, keeps the speed true."""
        return round(index / self._rate / _TICK)

    def _spooled(self) -> Iterator[av.VideoFrame]:
        with av.open(self.partial) as spool:
            for index, stored in enumerate(spool.decode(video=0)):
                picture = self._reformatter.reformat(stored, format=_PIXELS)
                picture.pts, picture.time_base = self._start(index), _TICK
                yield picture

    def _palette(self) -> av.VideoFrame:
        graph = Graph()
        pictures = _source(graph, self._size, _PIXELS)
        graph.link_nodes(pictures, graph.add("palettegen"), graph.add("buffersink")).configure()
        for picture in self._spooled():
            graph.vpush(picture)
            _ready(graph)  # nothing comes out yet, but frames pile up unless it is asked for
        graph.vpush(None)
        return graph.vpull()

    def _in_palette(self, palette: av.VideoFrame) -> Iterator[av.VideoFrame]:
        graph = Graph()
        pictures = _source(graph, self._size, _PIXELS)
        palettes = _source(graph, (palette.width, palette.height), palette.format.name)
        mapper = graph.add("paletteuse", _DITHER)
        palettes.link_to(mapper, input_idx=1)
        graph.link_nodes(pictures, mapper, graph.add("buffersink")).configure()
        palette.pts = 0
        palettes.push(palette)
        palettes.push(None)
        for picture in self._spooled():
            pictures.push(picture)
            yield from _ready(graph)
        pictures.push(None)
        yield from _ready(graph)


def _source(graph: Graph, size: tuple[int, int], pixel_format: str) -> FilterContext:
    width, height = size
    return graph.add(
        "buffer", f"video_size={width}x{height}:pix_fmt={pixel_format}:time_base={_TICK}"
    )


def _ready(graph: Graph) -> list[av.VideoFrame]:
    """Whatever the graph can put out without more input."""
    pictures = []
    try:
        while True:
            pictures.append(graph.vpull())
    except (BlockingIOError, EOFError):
        return pictures
