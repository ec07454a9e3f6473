"""The installed wheel, driven as a user would drive it."""

import doctest
import json
import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import alcert

ROOT = Path(__file__).parents[2]
ZOO, INFERRED = ROOT / "examples/zoo.ofn", ROOT / "examples/zoo-inferred.ofn"
COMMAND = Path(sys.executable).with_name("alcert")
PARTIAL = "Prefix(:=<http://example.org/#>) Ontology(Import(<http://example.org/absent>) SubClassOf(:A :B))"


def pigeons(holes=14):
    """Axioms by which Hard is empty, which takes exponential time to show."""
    lines = ["Hard ⊑ " + " ⊔ ".join(f"P{p}_{h}" for h in range(holes)) for p in range(holes + 1)]
    lines += [f"P{p}_{h} ⊓ P{q}_{h} ⊑ ⊥" for p in range(holes + 1) for q in range(p) for h in range(holes)]
    return "\n".join(lines)


def command(*arguments):
    return subprocess.run([COMMAND, *arguments], capture_output=True, encoding="utf-8", check=False)


@pytest.fixture(scope="module")
def zoo():
    return alcert.Ontology.read(ZOO)


def test_the_wheel_is_what_is_tested_and_is_typed():
    home = Path(alcert.__file__).parent
    assert home != ROOT / "python/alcert"
    assert (home / "py.typed").exists() and (home / "_native.pyi").exists()
    assert command("--version").stdout.split() == ["alcert", alcert.__version__]


def test_an_answer_is_saved_checked_and_exported_as_the_command_does(zoo, tmp_path):
    answer = zoo.prove("lion SubClassOf carnivore")
    assert (answer.query, answer.verdict, answer.reason) == ("lion ⊑ carnivore", "proved", None)
    answer.save(tmp_path / "lion.ron")
    assert os.listdir(tmp_path) == ["lion.ron"]
    exported = command("export", tmp_path / "lion.ron", "--to", "bussproofs", "--width", "8.5cm").stdout
    assert answer.export("bussproofs", width="8.5cm") == exported
    condensed = command("export", tmp_path / "lion.ron", "--to", "svg", "--condensed").stdout
    assert answer.export("svg", condensed=True) == condensed != answer.export("svg")
    assert alcert.check(tmp_path / "lion.ron", ontology=ZOO, query="lion ⊑ carnivore").steps == answer.certificate.steps
    assert alcert.check(answer.certificate.to_bytes("compact")).calculus == ["borgida"]


def test_check_raises_unless_all_is_shown(zoo):
    proof, model = (zoo.prove(f"lion ⊑ {name}").certificate for name in ("carnivore", "herbivore"))
    partial = alcert.Ontology.parse(PARTIAL)
    doubtful = partial.prove("B ⊑ A", ignore_unsupported=True).certificate
    for certificate, options in [
        (proof.to_bytes("ron").replace(b"rule: LSome", b"rule: RAll"), {}),
        (b"", {}),
        (proof, {"ontology": partial}),
        (proof, {"query": "carnivore ⊑ lion"}),
        (model, {"query": "lion ⊑ herbivore"}),
        (doubtful, {"ontology": partial}),
    ]:
        with pytest.raises(alcert.Error):
            alcert.check(certificate, **options)
    assert alcert.check(doubtful, ontology=partial, ignore_unsupported=True).calculus == ["model"]
    assert (partial.skipped[0].kind, partial.prove("B ⊑ A").verdict) == ("Import", "unknown")


def test_bad_input_raises_with_its_place(zoo, tmp_path):
    with pytest.raises(alcert.Error, match=r"^pets\.alc:2:5: expected") as caught:
        alcert.Ontology.parse("A ⊑ B\nB ⊑ ⊑", name="pets.alc")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.column) == ("pets.alc", 2, 5)
    answer = zoo.prove("lion ⊑ animal")
    for call in [
        lambda: alcert.Ontology.read(tmp_path / "absent.owl"),
        lambda: alcert.Ontology.read("nul\0"),
        lambda: alcert.Ontology.parse("A ⊑ " + "(" * 1_000_000),
        lambda: zoo.prove("lyon ⊑ animal"),
        lambda: zoo.prove("lion ⊑ \ud800"),
        lambda: zoo.prove("lion ⊑ animal", timeout=-1),
        lambda: zoo.prove("lion ⊑ animal", engine="other"),
        lambda: zoo.certify(["lion ⊑"]),
        lambda: answer.export("pdf"),
        lambda: answer.save(tmp_path / "no" / "folder"),
        lambda: answer.save(tmp_path),
    ]:
        with pytest.raises(alcert.Error):
            call()


def test_no_verdict_has_a_truth_value(zoo):
    for outcome in [zoo.prove("lion ⊑ animal"), zoo.certify(), alcert.diff(zoo, zoo)]:
        with pytest.raises(TypeError, match="verdict"):
            bool(outcome)


def test_certify_gives_findings_and_the_hierarchy(zoo):
    outcome = zoo.certify(INFERRED, complete=True)
    assert json.loads(outcome.to_json()) == json.loads(
        command("certify", ZOO, "--claims", INFERRED, "--complete", "--json").stdout
    )
    false, missing = outcome.findings
    assert (outcome.verdict, false.kind, false.line, missing.claim) == ("refuted", "refuted", 10, "giraffe ⊑ herbivore")
    assert "every giraffe is a herbivore" in missing.evidence().export("english")
    assert zoo.certify(["lion ⊑ animal"]).verdict == "certified"
    assert zoo.certify(["lion ⊑ animal"]).hierarchy is None
    assert zoo.certify(coherent=True).verdict == "refuted"

    outcome = alcert.Ontology.parse("A ⊑ B\nB ≡ C\nD ⊑ ⊥").certify()
    assert (outcome.subsumptions, outcome.unsatisfiable) == (4, 1)
    assert [outcome.hierarchy.superclasses(name) for name in "AB"] == [{"B", "C"}, {"C"}]
    assert outcome.hierarchy.superclasses("D") > {"A", "B", "C"}
    assert "EquivalentClasses(" in outcome.to_owl() and "</html>" in outcome.to_html()


def test_diff_groups_changes_under_edits(tmp_path):
    (tmp_path / "old.alc").write_text("A ⊑ B\nB ⊑ C", encoding="utf-8")
    new = alcert.Ontology.parse("A ⊑ B\nC ⊑ D")
    difference = alcert.diff(tmp_path / "old.alc", new)
    assert (difference.verdict, difference.lost, difference.gained, difference.added) == ("different", 2, 0, ["D"])
    edit = difference.edits[0]
    assert edit.removed == [alcert.Axiom("B ⊑ C", "old.alc", 2)]
    assert [(change.sub, change.direct) for change in edit.lost] == [("B", True), ("A", False)]
    alcert.check(edit.lost[0].proof(), ontology=tmp_path / "old.alc", query="B ⊑ C")
    assert alcert.check(edit.lost[0].countermodel(), ontology=new).calculus == ["model"]
    assert "- lost: `B ⊑ C`" in difference.to_markdown()


def test_queries_neither_read_again_nor_change_the_ontology(tmp_path):
    (tmp_path / "o.alc").write_text("A ⊑ B", encoding="utf-8")
    ontology = alcert.Ontology.read(tmp_path / "o.alc")
    (tmp_path / "o.alc").unlink()
    with ThreadPoolExecutor(4) as pool:
        verdicts = [answer.verdict for answer in pool.map(ontology.prove, ["A ⊑ B", "New ⊑ B"] * 10)]
    assert verdicts == ["proved", "refuted"] * 10
    ontology.certify(["Other ⊑ A"])
    assert set(ontology.certify().hierarchy.classes) == {"A", "B"}


def test_a_limit_ends_in_unknown():
    hard = alcert.Ontology.parse(pigeons())
    answer = hard.prove("Hard ⊑ ⊥", timeout=0.1)
    assert (answer.verdict, answer.certificate, answer.reason) == ("unknown", None, "the time limit was reached")
    assert "time limit" in answer._repr_html_()
    with pytest.raises(alcert.Error, match="time limit"):
        answer.export("english")
    assert "memory" in hard.prove("Hard ⊑ ⊥", memory=1).reason
    assert hard.certify(timeout=0.1).verdict == alcert.diff(hard, hard, timeout=0.1).verdict == "unknown"


@pytest.mark.parametrize("search", ["prove", "certify", "diff"])
def test_ctrl_c_stops_a_search(search):
    hard = alcert.Ontology.parse(pigeons())
    searches = {
        "prove": lambda: hard.prove("Hard ⊑ ⊥"),
        "certify": hard.certify,
        "diff": lambda: alcert.diff(hard, hard),
    }
    # A job in the background inherits SIGINT as ignored, and the search would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer can only run if the search has released the GIL.
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        searches[search]()
    assert hard.prove("Hard ⊑ Hard", engine="connection").verdict == "proved"


def classify():
    sys.exit(alcert.Ontology.read(ZOO).certify().subsumptions)


def test_a_forked_process_can_search(zoo):
    zoo.certify()
    child = multiprocessing.get_context("fork").Process(target=classify, daemon=True)
    child.start()
    child.join(60)
    assert child.exitcode == 9


def test_a_notebook_shows_the_figure_and_the_english():
    ontology = alcert.Ontology.parse("'<script>' ⊑ B ⊓ C")
    for query, words in [("'<script>' ⊑ B", "Therefore"), ("B ⊑ '<script>'", "situation")]:
        cell = ontology.prove(query)._repr_html_()
        assert "<svg" in cell and words in cell and "<script>" not in cell


def test_the_command_keeps_its_exit_statuses():
    assert [command("prove", ZOO, "-q", f"lion ⊑ {name}").returncode for name in ("animal", "plant", "?")] == [0, 1, 2]


def test_the_manual_is_true(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert results.attempted > 10 and results.failed == 0
    assert doctest.testmod(alcert).failed == 0


def test_hermit_is_certified():
    example = [sys.executable, ROOT / "python/examples/certify_hermit.py"]
    printed = subprocess.run(example, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    assert printed.startswith("certified: ") and "Proved: Salad ⊑ VegetarianDish" in printed
