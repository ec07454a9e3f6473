"""The answer to a query, and its certificate."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Literal

from . import _native
from ._error import Error
from ._input import Path, checked
from ._output import Verdict, preformatted, write

Encoding = Literal["ron", "compact"]


class Certificate:
    """Proofs and countermodels that the kernel has accepted. `alcert.check` reads one from a file."""

    def __init__(self, native: _native.Certificate) -> None:
        self._native = native

    @property
    def steps(self) -> int:
        """The number of proof steps."""
        return self._native.steps()

    @property
    def calculus(self) -> list[str]:
        """The rule sets that it uses."""
        return self._native.calculus()

    def export(
        self,
        format: str,
        *,
        query: str | None = None,
        standalone: bool = False,
        width: str | None = None,
        align: bool = False,
        full_names: bool = False,
        condensed: bool = False,
    ) -> str:
        """Write it as `alcert export --to FORMAT` does, with the same options. `query` picks one claim out of many."""
        native = self._native
        if query is not None:
            picked = native.pick(checked(query), None)
            if picked is None:
                raise Error(f"the certificate neither proves nor refutes {query}")
            native, _ = picked
        return native.export(format, width, (standalone, align, full_names, condensed))

    def to_bytes(self, encoding: Encoding | None = None) -> bytes:
        """The content of its file. A small certificate is RON, and a large one compact, unless you choose."""
        return self._native.encode(encoding)

    def save(self, path: Path, encoding: Encoding | None = None) -> None:
        """Write its file, which `alcert check` reads. A `.ron` file is RON, unless you choose."""
        write(path, self.to_bytes(encoding or ("ron" if os.fspath(path).lower().endswith(".ron") else None)))

    def __str__(self) -> str:
        return self._native.summary(20)

    def __repr__(self) -> str:
        return f"<alcert.Certificate of {self.steps} steps>"

    def _repr_html_(self) -> str:
        try:
            picture = self.export("svg", width="18cm", condensed=True)
            # MathJax passes over these classes, so a dollar sign in a name stays one.
            figure = f'<div class="tex2jax_ignore mathjax_ignore" style="overflow: auto">{picture}</div>'
        except Error as error:
            figure = preformatted(f"There is no figure: {error}")
        return figure + preformatted(self.export("english"))


@dataclass(frozen=True, eq=False, repr=False)
class Answer(Verdict):
    """The answer to a query. It has a certificate unless it is unknown, and then it has a reason."""

    query: str
    verdict: Literal["proved", "refuted", "unknown"]
    certificate: Certificate | None
    reason: str | None

    def export(
        self,
        format: str,
        *,
        standalone: bool = False,
        width: str | None = None,
        align: bool = False,
        full_names: bool = False,
        condensed: bool = False,
    ) -> str:
        """Write the proof or the countermodel as `alcert export --to FORMAT` does, with the same options."""
        return self._settled().export(
            format, standalone=standalone, width=width, align=align, full_names=full_names, condensed=condensed
        )

    def save(self, path: Path, encoding: Encoding | None = None) -> None:
        """Write the certificate."""
        self._settled().save(path, encoding)

    def _settled(self) -> Certificate:
        if self.certificate is None:
            raise Error(f"there is no certificate, since {self.reason}")
        return self.certificate

    def __str__(self) -> str:
        return f"Unknown: {self.query}, since {self.reason}" if self.certificate is None else self.export("english")

    def __repr__(self) -> str:
        return f"<alcert.Answer {self.verdict}: {self.query}>"

    def _repr_html_(self) -> str:
        return preformatted(str(self)) if self.certificate is None else self.certificate._repr_html_()


def certificate(native: _native.Certificate | None) -> Certificate | None:
    return None if native is None else Certificate(native)
