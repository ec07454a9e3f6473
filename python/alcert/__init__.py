"""Certified answers about OWL ontologies: proofs and countermodels that a small kernel re-checks.

>>> import alcert
>>> pets = alcert.Ontology.parse("Cat ⊑ Pet\\nPet ⊑ Animal")
>>> pets.prove("Cat ⊑ Animal").verdict
'proved'
>>> pets.certify().verdict
'certified'
"""

from . import _native
from ._answer import Answer, Certificate
from ._certification import Certification, Finding, Hierarchy
from ._difference import Axiom, Change, Difference, Edit
from ._error import Error
from ._ontology import Ontology, Skipped, check, diff

__version__ = _native.VERSION

__all__ = [
    "Answer",
    "Axiom",
    "Certificate",
    "Certification",
    "Change",
    "Difference",
    "Edit",
    "Error",
    "Finding",
    "Hierarchy",
    "Ontology",
    "Skipped",
    "check",
    "diff",
]
