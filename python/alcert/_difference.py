"""What `alcert.diff` established."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._answer import Certificate, certificate
from ._output import Verdict, preformatted


@dataclass(frozen=True)
class Axiom:
    """An axiom that only one version has, and its place."""

    axiom: str
    file: str | None
    line: int | None


@dataclass(frozen=True)
class Change:
    """A statement that only one version entails: that `sub` lies below `sup`, which are IRIs.

    It is not `direct` if it follows from other changes, and not `certain` if a skipped axiom may undo it.
    """

    claim: str
    sub: str
    sup: str
    direct: bool
    certain: bool
    _report: _native.Difference = field(repr=False, compare=False)
    _place: tuple[int, bool, int] = field(repr=False, compare=False)

    def proof(self) -> Certificate | None:
        """The proof of a direct change, for the version that entails it."""
        return certificate(self._report.evidence(self._place, False))

    def countermodel(self) -> Certificate | None:
        """The countermodel of a direct and certain change, for the other version."""
        return certificate(self._report.evidence(self._place, True))


@dataclass(frozen=True)
class Edit:
    """Edited axioms, and what they changed in the inferences. The direct changes come first."""

    removed: list[Axiom]
    added: list[Axiom]
    lost: list[Change]
    gained: list[Change]


class Difference(Verdict):
    """The verdict and the counts, as `alcert diff --json` has them, and the edits. `str` gives the report."""

    def __init__(self, native: _native.Difference) -> None:
        record = json.loads(native.json())
        self._native = native
        self.verdict: Literal["same", "different", "unknown"] = record["verdict"]
        self.summary: str = record["summary"]
        self.lost: int | None = record["lost"]
        self.gained: int | None = record["gained"]
        self.newly_unsatisfiable: int | None = record["newly_unsatisfiable"]
        self.added: list[str] = record["added"]
        self.removed: list[str] = record["removed"]

    @cached_property
    def edits(self) -> list[Edit]:
        """Every change, under the edited axioms that cause it."""

        def edit(row: int, record: dict[str, Any]) -> Edit:
            removed, added = ([Axiom(**it) for it in record[key]] for key in ("removed", "added"))
            lost, gained = (
                [
                    Change(**it, _report=self._native, _place=(row, key == "gained", at))
                    for at, it in enumerate(record[key])
                ]
                for key in ("lost", "gained")
            )
            return Edit(removed, added, lost, gained)

        return [edit(row, record) for row, record in enumerate(json.loads(self._native.edits()))]

    def to_markdown(self) -> str:
        """The report as a comment for GitHub."""
        return self._native.markdown()

    def to_json(self) -> str:
        """The object that `alcert diff --json` prints."""
        return self._native.json()

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<alcert.Difference {self.summary}>"

    def _repr_html_(self) -> str:
        return preformatted(str(self))
