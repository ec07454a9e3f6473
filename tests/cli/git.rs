//! `diff` under Git, and the script of the GitHub action.

use crate::common::{Run, Sandbox, repository, text};
use crate::owl;

/// A repository in which an import has lost `B ⊑ C` since the last commit.
fn edited() -> Sandbox {
    let main = owl("Import(<part.ofn>)\nSubClassOf(:A :B)");
    let dir = Sandbox::with(&[("o/main.ofn", &main), ("o/part.ofn", &owl("SubClassOf(:B :C)")), ("temp/.keep", "")]);
    dir.shell("git init -q . && git add o && git -c user.name=a -c user.email=a@example.org commit -qm Start").exits(0);
    dir.write("o/part.ofn", owl("Declaration(Class(:B))\nDeclaration(Class(:C))"));
    dir
}

fn action(dir: &Sandbox, inputs: &str) -> Run {
    let runner = "RUNNER_TEMP=$PWD/temp GITHUB_OUTPUT=output GITHUB_PATH=path GITHUB_STEP_SUMMARY=summary";
    let defaults = "DIRECTORY=. DIFF= BASE=HEAD STRICT=false FLAGS=";
    dir.shell(&format!("{runner} {defaults} {inputs} '{}' run", text(&repository(".ci/action"))))
}

#[test]
#[ignore = "needs Git"]
fn git_can_give_the_old_version() {
    let dir = edited();
    dir.shell("git show HEAD:o/part.ofn | alcert diff - o/part.ofn").exits(1).prints("lost: B ⊑ C");
    dir.shell(r#"git config difftool.alcert.cmd 'alcert diff "$LOCAL" "$REMOTE"' && git difftool -y -t alcert HEAD"#)
        .prints("lost: B ⊑ C");
}

#[test]
#[ignore = "needs Git"]
fn the_action_compares_with_the_base_and_checks_snapshots() {
    let dir = edited();
    action(&dir, "DIFF=o/main.ofn").exits(0).prints("so also lost: A ⊑ C");
    assert!(dir.read("summary").contains("- lost: `B ⊑ C`") && dir.read("output").starts_with("status=1\nmarkdown=/"));
    action(&dir, "DIFF=o/main.ofn STRICT=true FLAGS='--timeout 600'").exits(1).prints("::error file=o/main.ofn");
    dir.write("new.alc", "A ⊑ B\n? A ⊑ B\n");
    action(&dir, "DIFF=new.alc").exits(0).prints("gained: A ⊑ B");
    action(&dir, "DIFF=absent.owl").exits(2);
    action(&dir, "DIFF=new.alc BASE=0000").exits(2).prints("no earlier commit");
    action(&dir, "").exits(1).prints("::error file=new.alc,line=2,title=missing snapshot");
    action(&dir, "FLAGS=--update").exits(0);
}
