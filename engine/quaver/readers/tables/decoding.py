"""Bytes to text, with every line ending in a plain line feed."""

import codecs
import re

from quaver.errors import QuaverError
from quaver.reporting import notice

_BYTE_ORDER_MARKS = {  # UTF-32 first, because its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")
_ESCAPED_BYTES = re.compile("[\udc80-\udcff]+")
# NUL pads fixed-width exports and Ctrl-Z ends DOS files; only Python takes the rest for spaces.
_PADDING = "\0\x1a\v\f\x1c\x1d\x1e\x1f"
_PROBE = 4096


def decode(source: str, data: bytes, encoding: str | None) -> str:
    encoding = encoding or _wide_encoding(data)
    text = _decode_as(source, data, encoding or "utf-8", strict=encoding is not None)
    start = text[:_PROBE]
    if len(_CONTROL.findall(start)) > len(start) / 50:
        raise QuaverError(f"{source} is not a text table. Save it as CSV, .xlsx or Parquet.")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        text = _mend_windows_bytes(source, text).replace("\ufeff", "")
    for padding in _PADDING:
        text = text.replace(padding, " ")
    return text


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero that is every other byte of its digits.
    even, odd = data[0:_PROBE:2], data[1:_PROBE:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return encoding
    return None


def _decode_as(source: str, data: bytes, encoding: str, strict: bool) -> str:
    try:
        return data.decode(encoding, "strict" if strict else "surrogateescape")
    except LookupError:
        raise QuaverError(
            f"Unknown --encoding {encoding!r}. Use a name such as utf-8, cp1252 or shift_jis."
        ) from None
    except UnicodeError:
        raise QuaverError(
            f"{source} is cut off, or is not {encoding} text. Name its encoding with --encoding."
        ) from None


def _mend_windows_bytes(source: str, text: str) -> str:
    """Read whatever was not UTF-8 as Windows-1252. Digits are the same in every code page."""
    first = _ESCAPED_BYTES.search(text)
    if not first:
        return text

    def as_windows(match: re.Match[str]) -> str:
        return match[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")

    line = text.count("\n", 0, first.start()) + 1
    notice(
        f"{source} is not UTF-8, so it was read as cp1252 (line {line} has "
        f"'{as_windows(first)}'). If names look wrong, give its code page with --encoding."
    )
    return _ESCAPED_BYTES.sub(as_windows, text)
