"""An ontology, and the questions that can be put to it.

Each search releases the GIL and stops at Ctrl-C. It ends in "unknown" after `timeout` seconds, or when the process
holds more than `memory` bytes, by default three quarters of what there is. `ignore_unsupported` asks about the
supported axioms alone, so that a countermodel counts although something was skipped.
"""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from . import _native
from ._answer import Answer, Certificate, certificate
from ._certification import Certification
from ._difference import Difference
from ._error import Error
from ._input import Limits, Path, Source, checked, encoded, source


@dataclass(frozen=True)
class Skipped:
    """Something that could not be used, such as an import that was not found."""

    kind: str
    text: str
    file: str
    line: int | None
    partly_used: bool


class Ontology:
    """An ontology that has been read. It never changes, and any number of threads may ask it questions."""

    def __init__(self, native: _native.Ontology) -> None:
        if not isinstance(native, _native.Ontology):
            raise TypeError("an ontology comes from Ontology.read or Ontology.parse")
        self._native = native

    @classmethod
    def read(
        cls, path: Path, *, base: str | None = None, catalog: Path | None = None, language: str | None = None
    ) -> Ontology:
        """Read a file in any syntax, and the local files that it imports. The options are the command line's."""
        return cls(_native.Ontology(os.fspath(path), base, None if catalog is None else os.fspath(catalog), language))

    @classmethod
    def parse(
        cls,
        text: str | bytes,
        *,
        name: str = "the text",
        base: str | None = None,
        catalog: Path | None = None,
        language: str | None = None,
    ) -> Ontology:
        """Read the content of a file. `name` is for diagnostics. Imports are found only through `catalog`."""
        content = (checked(name), encoded(text))
        return cls(_native.Ontology(content, base, None if catalog is None else os.fspath(catalog), language))

    @property
    def skipped(self) -> list[Skipped]:
        """What could not be used."""
        return [Skipped(*one) for one in self._native.skipped()]

    @property
    def warnings(self) -> list[str]:
        """What you should know about the reading."""
        return self._native.warnings()

    def prove(
        self,
        query: str,
        *,
        engine: Literal["auto", "connection", "decide"] = "auto",
        timeout: float | None = None,
        memory: float | None = None,
        ignore_unsupported: bool = False,
    ) -> Answer:
        """Prove or refute one axiom in `.alc` syntax, such as "Cat SubClassOf Animal"."""
        limits = Limits(timeout, memory, ignore_unsupported)
        query, verdict, evidence, reason = self._native.prove(checked(query), engine, limits)
        return Answer(query, verdict, certificate(evidence), reason)

    def certify(
        self,
        claims: Path | bytes | Iterable[str] | None = None,
        *,
        complete: bool = False,
        types: bool = False,
        properties: bool = False,
        coherent: bool = False,
        timeout: float | None = None,
        memory: float | None = None,
        ignore_unsupported: bool = False,
    ) -> Certification:
        """Prove or refute each claim, or without claims classify the ontology. The options are the command line's.

        The claims are a path, the bytes of a file, or axioms in `.alc` syntax.
        """
        given: Source | None = None
        if isinstance(claims, (str, bytes, os.PathLike)):
            given = source(claims, "the claims")
        elif claims is not None:
            given = ("claims.alc", encoded("".join(f"{claim}\n" for claim in claims)))
        limits = Limits(timeout, memory, ignore_unsupported)
        return Certification(self._native.certify(given, (complete, types, properties, coherent), limits))


def _read(ontology: Ontology | Path) -> _native.Ontology:
    return (ontology if isinstance(ontology, Ontology) else Ontology.read(ontology))._native


def diff(
    old: Ontology | Path,
    new: Ontology | Path,
    *,
    types: bool = False,
    properties: bool = False,
    timeout: float | None = None,
    memory: float | None = None,
    ignore_unsupported: bool = False,
) -> Difference:
    """Tell what one version entails and the other does not. The options are the command line's."""
    return Difference(_read(old).diff(_read(new), (types, properties), Limits(timeout, memory, ignore_unsupported)))


def check(
    certificate: Certificate | Path | bytes,
    *,
    ontology: Ontology | Path | None = None,
    query: str | None = None,
    ignore_unsupported: bool = False,
) -> Certificate:
    """Have the kernel check a certificate, and raise `Error` unless it is valid.

    With `ontology` it must be about that ontology. With `query` it must prove that, and the proof is returned.
    """
    if isinstance(certificate, Certificate):
        native = certificate._native
    else:
        native = _native.Certificate(source(certificate, "the certificate"))
    about, doubt = None if ontology is None else _read(ontology), None
    if about is not None:
        native, doubt = native.about(about, ignore_unsupported)
    if query is not None:
        picked = native.pick(checked(query), about)
        if picked is None or not picked[1]:
            raise Error(f"the certificate does not prove {query}")
        return Certificate(picked[0])
    if doubt is not None:
        raise Error(doubt, help="ignore_unsupported=True asks about the supported axioms alone")
    return Certificate(native)
