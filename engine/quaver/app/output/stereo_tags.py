"""Telling players how the two eyes share a frame."""

MODES = ("sbs", "cross", "half-sbs", "top-bottom", "anaglyph")

_MATROSKA_MODES = {
    "sbs": "left_right",
    "cross": "right_left",
    "half-sbs": "left_right",
    "top-bottom": "top_bottom",
    "anaglyph": "anaglyph_cyan_red",
}
_H264_PACKINGS = {"sbs": 3, "cross": 3, "half-sbs": 3, "top-bottom": 4}

# The start of x264's side-by-side message (H.264 annex D, frame packing arrangement): start code,
# SEI unit, payload type 45, length, then 16 bits of which the last six say which eye comes first.
_LEFT_EYE_FIRST = bytes.fromhex("000001 06 2d 07 8181")
_RIGHT_EYE_FIRST = bytes.fromhex("000001 06 2d 07 8182")


def track_tags(container: str, stereo: str | None) -> dict[str, str]:
    """Metadata for the video track. MP4 has none, and WebM has none for anaglyphs."""
    if stereo is None or container == "mp4" or (container, stereo) == ("webm", "anaglyph"):
        return {}
    return {"stereo_mode": _MATROSKA_MODES[stereo]}


def x264_options(stereo: str | None) -> dict[str, str]:
    """Options that put the layout into the H.264 stream itself."""
    if stereo not in _H264_PACKINGS:
        return {}
    return {"x264-params": f"frame-packing={_H264_PACKINGS[stereo]}"}


def swap_eyes(keyframe: bytes) -> bytes:
    """An H.264 keyframe marked as cross-eyed, which x264 has no option for."""
    return keyframe.replace(_LEFT_EYE_FIRST, _RIGHT_EYE_FIRST)
