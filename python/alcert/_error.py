"""The one exception of the package."""

from __future__ import annotations


class Error(Exception):
    """Input that could not be used, or a certificate that the kernel rejects.

    `file`, `line` and `column` are the place, counted from 1, where there is one. `help` is advice.
    """

    __module__ = "alcert"

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        help: str | None = None,
    ) -> None:
        super().__init__(message, file, line, column, help)
        self.message, self.file, self.line, self.column, self.help = message, file, line, column, help

    def __str__(self) -> str:
        place = "" if self.file is None else f"{self.file}:{self.line}:{self.column}: "
        return place + self.message + ("" if self.help is None else f"\nhelp: {self.help}")
