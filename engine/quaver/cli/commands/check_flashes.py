"""quaver check-flashes"""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from quaver.reporting import progress

Item = TypeVar("Item")


def check_flashes(
    video: Annotated[Path, typer.Argument(metavar="VIDEO", help="A video or GIF file.")],
) -> None:
    """Check a video, pixel by pixel, against the flash limits of WCAG 2.3.1."""
    from quaver.perception import flashes
    from quaver.readers.video import Video

    frames = Video(video, overrun=1.0)
    with progress(video.name, len(frames)) as advance:
        report = flashes.check_flashes(_counted(frames, advance))
    verdict = "EXCEEDS" if report.exceeded else "was not found to exceed"
    print(f"{video} {verdict} the flash limits of WCAG 2.3.1.")
    if report.kind:
        print(
            f"Worst second, ending at {report.seconds:.2f} s: "
            f"up to {report.flashes_per_second:g} {report.kind} flashes; "
            f"more than {flashes.MOST_FLASHES} over {report.area:.1%} of a 10° field "
            f"(limit {flashes.AREA_LIMIT:.0%})."
        )
    if not report.exceeded:
        print("This is not a certification: flashing within the limits still affects some people.")
    raise typer.Exit(1 if report.exceeded else 0)


def _counted(items: Iterable[Item], advance: Callable[[], None]) -> Iterator[Item]:
    for item in items:
        yield item
        advance()
