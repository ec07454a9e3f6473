"""What `Ontology.certify` established."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from . import _native
from ._answer import Certificate, Encoding, certificate
from ._error import Error
from ._input import Path
from ._output import Verdict, preformatted

THING = "http://www.w3.org/2002/07/owl#Thing"
NOTHING = "http://www.w3.org/2002/07/owl#Nothing"


@dataclass(frozen=True)
class Finding:
    """A false, missing or unknown claim, or an unsatisfiable class.

    `line` is its line in the claims, `reason` is why it is unknown, and `cause` is its root cause.
    """

    kind: Literal["refuted", "missing", "unknown", "unsatisfiable"]
    claim: str
    line: int | None
    reason: str | None
    cause: str | None
    _report: _native.Certification = field(repr=False, compare=False)
    _row: int = field(repr=False, compare=False)

    def evidence(self) -> Certificate | None:
        """Its proof or its countermodel, unless it is unknown."""
        return certificate(self._report.evidence(self._row))


@dataclass(frozen=True)
class Hierarchy:
    """For each class, individual and property, those that are proved to be right above it or equivalent to it.

    Names are IRIs, or the names of an `.alc` file. An unsatisfiable class lies below `owl:Nothing`.
    """

    classes: dict[str, list[str]]
    types: dict[str, list[str]]
    properties: dict[str, list[str]]

    def superclasses(self, name: str) -> set[str]:
        """All the other classes that a class lies below, `owl:Thing` aside."""
        return self._above(self.classes[name]) - {name}

    def classes_of(self, individual: str) -> set[str]:
        """All the classes of an individual, `owl:Thing` aside."""
        return self._above(self.types[individual])

    def _above(self, start: list[str]) -> set[str]:
        reached: set[str] = set()
        pending = [*start, THING]
        while pending:
            name = pending.pop()
            if name not in reached:
                reached.add(name)
                pending += self.classes if name == NOTHING else self.classes.get(name, [])
        return reached - {THING}


class Certification(Verdict):
    """The verdict, the counts and the findings, as `alcert certify --json` has them. `str` gives the report."""

    def __init__(self, native: _native.Certification) -> None:
        record = json.loads(native.json())
        self._native = native
        self.verdict: Literal["certified", "refuted", "unknown"] = record["verdict"]
        self.summary: str = record["summary"]
        self.claims: int = record["claims"]
        self.proved: int = record["proved"]
        self.refuted: int = record["refuted"]
        self.unknown: int = record["unknown"]
        self.missing: int = record["missing"]
        self.skipped: int = record["skipped"]
        self.complete: bool = record["complete"]
        self.subsumptions: int | None = record.get("subsumptions")
        self.unsatisfiable: int | None = record.get("unsatisfiable")
        self.types: int | None = record.get("types")
        self.subproperties: int | None = record.get("subproperties")
        self.coherent: bool | None = record.get("coherent")
        self.warnings: list[str] = native.warnings()
        self.findings: list[Finding] = [
            Finding(it["kind"], it["claim"], it.get("line"), it.get("reason"), it.get("cause"), native, row)
            for row, it in enumerate(record["findings"])
        ]

    @cached_property
    def certificate(self) -> Certificate | None:
        """The certificate for all that was settled, unless nothing was."""
        return certificate(self._native.certificate())

    @cached_property
    def hierarchy(self) -> Hierarchy | None:
        """The hierarchy, if it is shown to be complete for the supported axioms."""
        tables = self._native.inferences()
        return None if tables is None else Hierarchy(*tables)

    def save(self, path: Path, encoding: Encoding | None = None) -> None:
        """Write the certificate."""
        if self.certificate is None:
            raise Error("there is no certificate, since nothing was settled")
        self.certificate.save(path, encoding)

    def to_owl(self) -> str:
        """The hierarchy in OWL functional syntax."""
        text = self._native.owl()
        if text is None:
            raise Error("the hierarchy is not shown to be complete")
        return text

    def to_html(self) -> str:
        """The report as one searchable page."""
        return self._native.html()

    def to_json(self) -> str:
        """The object that `alcert certify --json` prints."""
        return self._native.json()

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<alcert.Certification {self.summary}>"

    def _repr_html_(self) -> str:
        return preformatted(str(self))
