"""Files and notebook cells."""

from __future__ import annotations

import contextlib
import html
import os
import shutil
import uuid

from ._error import Error
from ._input import Path


def write(path: Path, content: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old content. A device is written as it is."""
    real = os.path.realpath(path)
    beside = os.path.join(os.path.dirname(real), f".alcert-{uuid.uuid4().hex}")
    is_special = os.path.exists(path) and not os.path.isfile(path)
    try:
        with open(path if is_special else beside, "wb") as file:
            file.write(content)
        if not is_special:
            with contextlib.suppress(FileNotFoundError):
                shutil.copymode(real, beside)
            os.replace(beside, real)
    except OSError as error:
        raise Error(f"cannot write {os.fspath(path)}: {error.strerror}") from None
    finally:
        with contextlib.suppress(OSError):
            os.remove(beside)


def preformatted(text: str) -> str:
    """Text for a notebook. MathJax passes over `pre`, so a dollar sign in a name stays one."""
    return f'<pre style="white-space: pre-wrap">{html.escape(text)}</pre>'


class Verdict:
    """Something with three outcomes, which therefore has no truth value."""

    def __bool__(self) -> bool:
        raise TypeError(f'{type(self).__name__} has no truth value, since it may be "unknown": compare its verdict')
