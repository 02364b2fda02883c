"""Frames into files: stills, videos, GIFs and numbered images. Nothing here touches OpenGL."""

from quaver.app.output.formats import check_output, encoders, is_still
from quaver.app.output.images import save_still
from quaver.app.output.writer import Writer, open_writer

__all__ = ["Writer", "check_output", "encoders", "is_still", "open_writer", "save_still"]
