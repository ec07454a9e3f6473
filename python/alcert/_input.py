"""Arguments in the form that the compiled module takes."""

from __future__ import annotations

import os
from typing import NamedTuple, Union

from ._error import Error

Path = Union[str, "os.PathLike[str]"]

# A path, or a name for diagnostics and the content.
Source = Union[str, tuple[str, bytes]]


class Limits(NamedTuple):
    timeout: float | None
    memory: float | None
    ignore_unsupported: bool


def encoded(text: str | bytes) -> bytes:
    """The text as UTF-8."""
    try:
        return text if isinstance(text, bytes) else str.encode(text)
    except UnicodeEncodeError as error:
        raise Error(f"the text is not Unicode: {error}") from None


def checked(text: str) -> str:
    """The text, if it is Unicode."""
    return encoded(text).decode()


def source(given: Path | bytes, name: str) -> Source:
    """Bytes are content, which diagnostics call `name`. Anything else is a path."""
    return (name, given) if isinstance(given, bytes) else os.fspath(given)
