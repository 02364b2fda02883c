"""Which suffix means what, and the checks that run before any work is spent on a file."""

from collections.abc import Iterable
from pathlib import Path

from quaver.app.output.names import as_pattern, existing_frames, is_pattern
from quaver.errors import QuaverError
from quaver.saving import PathLike, as_path, cannot_write, check_writable

VIDEO_ENCODERS = {".mp4": "libx264", ".mkv": "libx264", ".webm": "libvpx-vp9", ".gif": "gif"}
IMAGE_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG"}


def check_output(path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """`path` as a Path, if Quaver can write it without replacing one of `inputs`."""
    inputs = list(inputs)
    path = check_writable(path, inputs)
    suffixes = [*VIDEO_ENCODERS, *IMAGE_FORMATS]
    if path.suffix.lower() not in suffixes:
        raise QuaverError(
            f"Cannot tell what to write from the name {path.name}. "
            f"End it with one of {', '.join(suffixes)}."
        )
    if is_image(path):  # even a plain name may become a sequence
        try:
            frames = existing_frames(as_pattern(path))
        except OSError as error:
            raise cannot_write(path, error) from None
        for frame in frames.values():
            check_writable(frame, inputs)
    return path


def is_image(path: Path) -> bool:
    return path.suffix.lower() in IMAGE_FORMATS


def is_still(path: PathLike) -> bool:
    """Whether `path` names one picture, rather than a video or a numbered sequence."""
    path = as_path(path)
    return is_image(path) and not is_pattern(path)


def encoders() -> dict[str, str | None]:
    """For each suffix, the encoder that writes it, or None if this installation lacks it."""
    from PIL import features

    videos = {
        suffix: name if has_encoder(name) else None for suffix, name in VIDEO_ENCODERS.items()
    }
    codecs = {".png": "zlib", ".jpg": "jpg"}
    images = {suffix: "Pillow" if features.check(name) else None for suffix, name in codecs.items()}
    return videos | images


def has_encoder(name: str) -> bool:
    try:
        import av

        av.Codec(name, "w")
    except (ImportError, ValueError):
        return False
    return True
