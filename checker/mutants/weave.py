"""Puts all the mutants of a file into its text, so that one build serves them all.

A function with mutants becomes a `match` on the mutant that the variable MUTANT names, with a body in each arm.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import Any

# With COVER set to a path, each function adds its number to that file when it is first called.
SWITCH = """
#[doc(hidden)]
pub fn mutant(function: usize) -> usize {
    use std::sync::{LazyLock, Once};
    static CHOSEN: LazyLock<usize> = LazyLock::new(|| std::env::var("MUTANT").map_or(0, |n| n.parse().unwrap()));
    static CALLED: [Once; 10_000] = [const { Once::new() }; 10_000];
    CALLED[function].call_once(|| {
        if let Ok(path) = std::env::var("COVER") {
            let mut file = std::fs::File::options().append(true).open(path).unwrap();
            std::io::Write::write_all(&mut file, format!("{function}\\n").as_bytes()).unwrap();
        }
    });
    *CHOSEN
}
"""
HEAD = re.compile(r"^\s*(pub(\(\w+\))? )?(?P<const>const )?fn .*?(?=\{$)", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Mutant:
    """A change that cargo-mutants lists. Its spans are offsets in the file."""

    number: int
    name: str
    file: str
    span: tuple[int, int]
    replacement: str
    # The body of its function, unless it lies in a constant or a `const fn`.
    body: tuple[int, int] | None
    gives_iterator: bool

    @staticmethod
    def of(number: int, listed: dict[str, Any], text: str) -> Mutant:
        """Reads an entry of `cargo mutants --list --json`."""
        lines = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]

        def offsets(span: dict[str, dict[str, int]]) -> tuple[int, int]:
            start, end = (lines[span[side]["line"] - 1] + span[side]["column"] - 1 for side in ("start", "end"))
            return start, end

        start, end = offsets(listed["span"])
        if listed["genre"] == "StructField" and text[end:].startswith(","):
            end += 1
        body, gives_iterator = None, False
        if listed["function"]:
            first, last = offsets(listed["function"]["span"])
            head = HEAD.search(text, text.rfind("\n", 0, first) + 1)
            if head and not head["const"]:
                body, gives_iterator = (head.end(), last), bool(re.search(r"-> impl \w*Iterator", head[0]))
        return Mutant(number, listed["name"], listed["file"], (start, end), listed["replacement"], body, gives_iterator)


def functions(mutants: list[Mutant]) -> dict[Mutant, int]:
    """Numbers the function of each mutant that can be woven in."""
    numbers: dict[object, int] = {}
    return {it: numbers.setdefault((it.file, it.body), len(numbers)) for it in mutants if it.body}


def weave(text: str, mutants: dict[Mutant, int], crate: str) -> tuple[str, dict[int, Mutant]]:
    """The text with these of its mutants, and the mutant to which each of its new lines belongs."""
    woven, owners, done = "", {}, 0
    for (start, end), group in groupby(sorted(mutants, key=body_of), body_of):
        arms = list(group)
        # The arms must have one type, which iterators that are built differently do not.
        before, after = ("Vec::from_iter(", ").into_iter()") if arms[0].gives_iterator else ("", "")
        woven += f"{text[done:start]}{{ match {crate}::mutant({mutants[arms[0]]}) {{\n"
        for arm in arms:
            body = f"{text[start : arm.span[0]]}{arm.replacement} {text[arm.span[1] : end]}"
            first = woven.count("\n") + 1
            owners.update(dict.fromkeys(range(first, first + body.count("\n") + 1), arm))
            woven += f"{arm.number} => {before}{body}{after},\n"
        woven += f"_ => {before}{text[start:end]}{after} }} }}"
        done = end
    return f"#![allow(warnings)]\n{woven}{text[done:]}", {line + 1: arm for line, arm in owners.items()}


def body_of(mutant: Mutant) -> tuple[int, int]:
    assert mutant.body
    return mutant.body
