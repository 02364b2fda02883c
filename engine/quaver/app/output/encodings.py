"""Container and codec settings.

No encoder here looks ahead, and every container is flushed twice per second of video: frames held
in memory are frames lost when the process is killed.
"""

from dataclasses import dataclass

from quaver.app.output.formats import VIDEO_ENCODERS, has_encoder

_FLUSH_MS = 500
_CLUSTERS = {"flush_packets": "1", "cluster_time_limit": str(_FLUSH_MS)}
_FRAGMENTS = {
    "flush_packets": "1",
    "movflags": "empty_moov+default_base_moof+skip_trailer",
    "frag_duration": str(_FLUSH_MS * 1000),
}

# aq-mode 3 spends bits on dark gradients, where banding shows first.
_X264 = {"preset": "veryfast", "tune": "zerolatency", "crf": "15", "aq-mode": "3"}
_X264_EXACT = {"preset": "ultrafast", "tune": "zerolatency", "qp": "0"}
_VP9 = {
    "deadline": "realtime",
    "cpu-used": "6",
    "row-mt": "1",
    "lag-in-frames": "0",
    "crf": "18",
    "b": "0",
}


@dataclass(frozen=True)
class Encoding:
    container: str
    container_options: dict[str, str]
    codec: str
    codec_options: dict[str, str]
    pixel_format: str = "yuv420p"
    needs_even_size: bool = False


ENCODINGS = {
    ".mp4": Encoding("mp4", _FRAGMENTS, VIDEO_ENCODERS[".mp4"], _X264, needs_even_size=True),
    ".mkv": Encoding("matroska", _CLUSTERS, VIDEO_ENCODERS[".mkv"], _X264, needs_even_size=True),
    ".webm": Encoding("webm", _CLUSTERS, VIDEO_ENCODERS[".webm"], _VP9),
}


def lossless() -> Encoding:
    """Exact RGB in Matroska. x264 is twice as fast; FFV1 is in every build of FFmpeg."""
    if has_encoder("libx264rgb"):
        return Encoding("matroska", _CLUSTERS, "libx264rgb", _X264_EXACT, pixel_format="rgb24")
    return Encoding("matroska", _CLUSTERS, "ffv1", {}, pixel_format="bgr0")
