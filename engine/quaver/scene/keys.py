"""The names of keys."""

import string

from quaver.errors import one_of

PUNCTUATION = {
    "comma": ",",
    "period": ".",
    "slash": "/",
    "semicolon": ";",
    "minus": "-",
    "equal": "=",
    "bracketleft": "[",
    "bracketright": "]",
}
NAMES = (
    *string.ascii_lowercase,
    *string.digits,
    *PUNCTUATION.values(),
    *(f"f{number}" for number in range(1, 13)),
    *("space", "enter", "tab", "escape", "backspace", "delete", "insert"),
    *("left", "right", "up", "down", "home", "end", "pageup", "pagedown"),
)


def checked(key: str) -> str:
    """A key's name in lower case, such as "g" or "shift+g", if there is such a key."""
    name = str(key).lower()
    one_of("key", name.removeprefix("shift+"), NAMES)
    return name
