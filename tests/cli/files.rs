//! Where output goes, and what is left when writing fails.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

use crate::common::Sandbox;
use crate::{chain, owl, pets};

#[test]
fn an_output_never_replaces_an_input() {
    let dir = pets();
    symlink("yes.alc", dir.path("link")).unwrap();
    dir.alcert(&["prove", "yes.alc", "-o", "c.ron"]).exits(0);
    dir.write("main.ofn", owl("Import(<part.ofn>)"));
    dir.write("part.ofn", owl("SubClassOf(:A :B)"));
    let contents = || Vec::from_iter(dir.files().iter().map(|file| dir.bytes(file)));
    let before = contents();
    for call in [
        &["prove", "yes.alc", "-o", "./yes.alc"][..],
        &["prove", "yes.alc", "-o", "link"],
        &["prove", "link", "--connections", "yes.alc"],
        &["export", "c.ron", "--to", "text", "-o", "c.ron"],
        &["translate", "yes.alc", "--to", "alc", "-o", "yes.alc"],
        &["certify", "yes.alc", "--claims", "no.alc", "--junit", "no.alc"],
        &["certify", "main.ofn", "--hierarchy", "part.ofn"],
    ] {
        dir.alcert(call).exits(2).warns("is an input");
    }
    dir.shell("alcert prove - -o yes.alc < yes.alc").exits(2).warns("is an input");
    dir.alcert(&["prove", "yes.alc", "-o", "same", "--connections", "./same"]).exits(2).warns("two outputs");
    assert_eq!(contents(), before);
}

#[test]
fn a_bad_destination_is_refused_before_any_work() {
    let dir = Sandbox::with(&[("folder/file", ""), ("kept", "old")]);
    fs::set_permissions(dir.path("kept"), Permissions::from_mode(0o444)).unwrap();
    symlink("loop", dir.path("loop")).unwrap();
    for (output, cause) in [
        ("absent/c.ron", "No such"),
        ("folder", "folder"),
        ("new/", "folder"),
        ("kept", "read-only"),
        ("loop", "loop of"),
    ] {
        dir.alcert(&["prove", "unread.alc", "-o", output])
            .exits(2)
            .warns(&format!("cannot write {output}"))
            .warns(cause);
    }
}

#[test]
fn links_and_permissions_are_kept() {
    let dir = pets();
    dir.write("store/real.ron", "old");
    fs::set_permissions(dir.path("store/real.ron"), Permissions::from_mode(0o640)).unwrap();
    symlink("store/real.ron", dir.path("link.ron")).unwrap();
    symlink("store/new.ron", dir.path("dangling.ron")).unwrap();
    dir.shell("umask 022; alcert prove yes.alc -o link.ron && alcert prove yes.alc -o dangling.ron").exits(0);
    for (link, real, mode) in [("link.ron", "store/real.ron", 0o640), ("dangling.ron", "store/new.ron", 0o644)] {
        assert!(dir.path(link).is_symlink());
        assert_eq!(fs::metadata(dir.path(real)).unwrap().permissions().mode() & 0o777, mode);
        dir.alcert(&["check", real]).exits(0);
    }
}

#[test]
fn pipes_and_descriptors_are_written_and_not_replaced() {
    let dir = pets();
    dir.shell("mkfifo pipe; alcert prove yes.alc -o pipe >/dev/null & alcert check pipe; wait $!")
        .exits(0)
        .prints("valid");
    assert!(fs::metadata(dir.path("pipe")).unwrap().file_type().is_fifo());
    dir.shell("alcert prove yes.alc -o /dev/stdout | alcert check -").exits(0);
    dir.shell("alcert prove yes.alc -o /dev/fd/3 3>three.ron && alcert check three.ron").exits(0);
    dir.shell("echo first >log; alcert translate yes.alc --to alc -o /dev/stdout >>log").exits(0);
    assert!(dir.read("log").starts_with("first\n∃hasPet"));
}

#[test]
fn a_full_disk_leaves_the_old_file_and_no_verdict() {
    let dir = Sandbox::with(&[("o.alc", &(chain(100) + "? C0 ⊑ C100\n")), ("c.ron", "old")]);
    let run = dir.shell("ulimit -f 1; alcert prove o.alc -o c.ron --json").exits(2).warns("cannot write c.ron");
    assert_eq!(run.stdout, "");
    assert_eq!(dir.read("c.ron"), "old");
    assert_eq!(dir.files(), ["c.ron", "o.alc"]);
    if cfg!(target_os = "linux") {
        dir.shell("alcert prove o.alc >/dev/full").exits(2).warns("cannot write to standard output");
        dir.shell("alcert prove absent.alc 2>/dev/full").exits(2);
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let dir = pets();
    for (call, status) in
        [(&["prove", "yes.alc"][..], 0), (&["prove", "no.alc", "--json"], 1), (&["completions", "zsh"], 0)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = dir.command("alcert").args(call).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &b""[..]), "{call:?}");
    }
}

#[test]
fn a_signal_during_a_write_leaves_no_part_of_a_file() {
    let names: String = (0..2000).map(|row| format!("A ⊑ {}{row}\n", "x".repeat(4000))).collect();
    let dir = Sandbox::with(&[("o.alc", &names)]);
    let whole = dir.alcert(&["translate", "o.alc", "--to", "alc"]).exits(0).stdout;
    for signal in ["INT", "TERM"] {
        dir.write("out", "old");
        let script = format!(
            "set -m; alcert translate o.alc --to alc -o out &
             while kill -0 $! && ! compgen -G '.alcert-*'; do :; done; kill -{signal} $!; wait $!"
        );
        let status = dir.shell(&script).status;
        assert_eq!(dir.files(), ["o.alc", "out"]);
        assert!(dir.read("out") == whole || dir.read("out") == "old" && status > 128, "{signal}: {status}");
    }
}

#[test]
fn colour_is_for_terminals_only() {
    let dir = pets();
    dir.alcert(&["prove", "no.alc"]).omits("\x1b");
    dir.alcert(&["prove", "yes.alc", "-q", "A ⊑"]).omits("\x1b");
}

#[test]
#[ignore = "needs script, from util-linux"]
fn a_terminal_gets_colour_and_progress_unless_told_otherwise() {
    let dir = pets();
    dir.write("hard.alc", crate::pigeons(14) + "? Hard ⊑ ⊥\n");
    let on_terminal =
        |line: &str| dir.run("script", &["-qec", &format!("unset NO_COLOR; TERM=xterm {line}"), "/dev/null"]);
    on_terminal("alcert prove yes.alc").exits(0).prints("\x1b[1;32mproved");
    on_terminal("NO_COLOR=1 alcert prove yes.alc").exits(0).omits("\x1b");
    on_terminal("NO_COLOR=1 alcert prove yes.alc -q 'A ⊑'").exits(2).omits("\x1b");
    on_terminal("NO_COLOR=1 alcert --help").exits(0).omits("\x1b");
    on_terminal("alcert prove hard.alc --timeout 1.5").exits(3).prints("proving (");
}
