"""Tries the mutants that cargo-mutants lists for `checker/`, from one build in place of one each.

Run it from the root of the repository. Each mutant meets the tests that call its function, the quickest first. Those
that cannot share the build are left to cargo-mutants itself. It exits 1 if any mutant survives or was not tried.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from weave import SWITCH, Mutant, functions, weave

WORK = Path("target/mutants").resolve()
COPY = WORK / "copy"
LIST = ["cargo", "mutants", "--package", "alcert-checker"]
# Tests that take fewer seconds than this share a process.
QUICK = 0.03


@dataclass(frozen=True)
class Test:
    program: str
    name: str
    seconds: float
    calls: frozenset[int]


def write(path: Path, text: str) -> None:
    """Leaves a file alone if it has this text, so that cargo does not build it again."""
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def cargo(*arguments: str) -> list[dict[str, Any]]:
    command = ["cargo", *arguments, "--message-format", "json"]
    done = subprocess.run(command, cwd=COPY / "checker", stdout=subprocess.PIPE, text=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def errors(messages: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [it["message"] for it in messages if it.get("message", {}).get("level") == "error"]


def places(error: dict[str, Any]) -> Iterator[tuple[str, int]]:
    """The lines that an error points at, the primary first, and those at which their macros were used."""
    for span in sorted(error["spans"], key=lambda it: not it["is_primary"]):
        while span:
            yield span["file_name"], span["line_start"]
            span = (span["expansion"] or {}).get("span")


def build(woven: dict[Mutant, int], unviable: set[str]) -> list[str]:
    """Builds the tests of a copy with these mutants, and adds those that do not compile to `unviable`."""
    files = {it.file for it in woven} | {"checker/src/lib.rs"}

    def left_out(folder: str, names: list[str]) -> list[str]:
        return [name for name in names if f"{folder}/{name}" in files]

    shutil.copytree("checker", COPY / "checker", ignore=left_out, dirs_exist_ok=True)
    shutil.copy2("Cargo.lock", COPY)
    shared = re.findall(r"^\[workspace\.(?:.+\n)+", Path("Cargo.toml").read_text(), re.MULTILINE)
    profile = '[profile.dev]\ndebug = false\n[profile.dev.package."*"]\nopt-level = 2\n'
    write(COPY / "Cargo.toml", "".join(['[workspace]\nmembers = ["checker"]\nresolver = "3"\n', *shared, profile]))
    while True:
        owners = {}
        for file in files:
            own = {it: function for it, function in woven.items() if it.file == file and it.name not in unviable}
            text, lines = weave(Path(file).read_text(), own, "alcert_checker" if file.endswith("main.rs") else "crate")
            write(COPY / file, text + SWITCH * file.endswith("lib.rs"))
            owners.update({(file, line): mutant for line, mutant in lines.items()})
        found = errors(cargo("check"))
        blamed = {next((owners[place].name for place in places(it) if place in owners), None) for it in found}
        if not blamed - {None}:
            break
        unviable.update(filter(None, blamed))
    messages = cargo("test", "--no-run")
    if errors(messages):
        sys.exit("".join(error["rendered"] for error in errors(messages)))
    return [it["executable"] for it in messages if it.get("executable") and it["profile"]["test"]]


def run(program: str, names: list[str], seconds: float, variables: dict[str, str]) -> tuple[bool, float]:
    """Whether the tests pass within so many seconds of processor time, and how many they took."""
    limits = ["prlimit", f"--cpu={int(seconds)}", f"--as={4 << 30}", "--core=0"]
    command = [*limits, program, "--exact", "--test-threads=1", *names]
    environment = {**os.environ, "RUST_BACKTRACE": "0", **variables}
    with subprocess.Popen(
        command, cwd="checker", env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as child:
        if child.stdout and any(line.endswith(b"FAILED\n") for line in child.stdout):
            os.kill(child.pid, 9)
        _, status, used = os.wait4(child.pid, 0)
        child.returncode = status
    return status == 0, used.ru_utime + used.ru_stime


def measure(program: str, name: str) -> Test:
    with tempfile.NamedTemporaryFile("r") as cover:
        passed, seconds = run(program, [name], 600, {"COVER": cover.name})
        if not passed:
            sys.exit(f"{name} fails without a mutant")
        return Test(program, name, seconds, frozenset(map(int, cover)))


def names_in(program: str) -> list[str]:
    def listed(*flags: str) -> set[str]:
        return set(re.findall(r"(\S+): test", subprocess.check_output([program, "--list", *flags], text=True)))

    # One test counts the lines of the source, which here are many more.
    return sorted(name for name in listed() - listed("--ignored") if not name.startswith("size::"))


def is_caught(mutant: Mutant, tests: list[Test]) -> bool:
    """A mutant that makes a test six times as slow, and five seconds more, counts as caught."""
    quick = [test for test in tests if test.seconds < QUICK]
    batches = [[test for test in quick if test.program == program] for program in sorted({it.program for it in quick})]
    for batch in [*batches, *([test] for test in tests if test.seconds >= QUICK)]:
        seconds = 5 + 6 * sum(test.seconds for test in batch)
        if not run(batch[0].program, [test.name for test in batch], seconds, {"MUTANT": str(mutant.number)})[0]:
            return True
    return False


def alone(mutants: list[Mutant]) -> dict[str, str]:
    """What cargo-mutants makes of these, with a build for each."""
    names = "|".join(re.sub(r"[^\w <>]", r"\\\g<0>", it.name) for it in mutants)
    subprocess.run([*LIST, "--re", f"^({names})$", "--output", str(WORK)], stdout=sys.stderr)
    files = {"caught": "caught", "timeout": "caught", "unviable": "unviable", "missed": "survived"}
    lines = {file: (WORK / "mutants.out" / f"{file}.txt").read_text().splitlines() for file in files}
    return {name: fate for file, fate in files.items() for name in lines[file]}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--iterate", action="store_true", help="try only what survived the last run")
    parser.add_argument("--tests", default="", metavar="REGEX", help="use only these tests, and no cargo-mutants")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    listed = json.loads(subprocess.check_output([*LIST, "--list", "--json"]))
    mutants = [Mutant.of(number, it, Path(it["file"]).read_text()) for number, it in enumerate(listed, 1)]
    woven, record = functions(mutants), WORK / "fates.json"
    COPY.mkdir(parents=True, exist_ok=True)
    fates: dict[str, str] = json.loads(record.read_text()) if options.iterate else {}
    unviable = {name for name, fate in fates.items() if fate in ("unviable", "apart")}
    programs = build(woven, unviable)
    untried = [it for it in mutants if fates.get(it.name, "survived") == "survived"]
    fates.update({it.name: "apart" for it in untried if it not in woven or it.name in unviable})
    with ThreadPoolExecutor(options.jobs) as pool:
        chosen = [
            (program, name) for program in programs for name in names_in(program) if re.search(options.tests, name)
        ]
        tests = sorted(pool.map(lambda it: measure(*it), chosen), key=lambda test: test.seconds)
        waiting = [it for it in untried if fates.get(it.name) != "apart"]
        verdicts = pool.map(lambda it: is_caught(it, [test for test in tests if woven[it] in test.calls]), waiting)
        for mutant, caught in zip(waiting, verdicts):
            fates[mutant.name] = "caught" if caught else "survived"
            record.write_text(json.dumps(fates))
    apart = [it for it in mutants if fates[it.name] == "apart"]
    if apart and not options.tests:
        fates.update(alone(apart))
    record.write_text(json.dumps(fates))
    left = [it.name for it in mutants if fates[it.name] == "survived"]
    counts = Counter(fates[it.name] for it in mutants)
    print(*left, ", ".join(f"{count} {fate}" for fate, count in sorted(counts.items())), sep="\n")
    return int(bool(left) or "apart" in counts)


if __name__ == "__main__":
    sys.exit(main())
