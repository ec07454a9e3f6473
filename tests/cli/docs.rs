//! Keeps the README and the manual true.
//!
//! In a `console` block each `$` line is run, in order for each page and beside a copy of `examples/`, and what it prints
//! must be the lines under it. A line `[…]` stands for any lines. With `ALCERT_UPDATE_DOCS=1` the pages are rewritten.
//! A command that needs another tool or the user's own files goes in an `sh` block, where only its flags are checked.

use std::fs;
use std::path::PathBuf;

use crate::common::{Sandbox, files_in, repository};
use crate::examples;

const GAP: &str = "[…]\n";

fn pages() -> Vec<(PathBuf, String)> {
    let paths = [repository("README.md")].into_iter().chain(files_in(&repository("docs"), "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn matches(shown: &str, printed: &str) -> bool {
    match shown.split_once(GAP) {
        None => shown == printed,
        Some((start, rest)) => printed
            .strip_prefix(start)
            .is_some_and(|tail| (0..=tail.len()).any(|at| tail.is_char_boundary(at) && matches(rest, &tail[at..]))),
    }
}

/// The page with what its commands print today.
fn replayed(page: &str) -> String {
    let (dir, mut lines, mut new) = (examples(), page.lines().peekable(), String::new());
    let (mut in_console, mut status) = (false, 0);
    while let Some(line) = lines.next() {
        new.extend([line, "\n"]);
        in_console = if line.starts_with("```") { line == "```console" } else { in_console };
        let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) else { continue };
        let output = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with("$ ") && *line != "```"));
        let shown: String = output.flat_map(|line| [line, "\n"]).collect();
        let run = dir.shell(&format!("exec 2>&1; (exit {status}); {command}"));
        let printed: String = run.stdout.lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        status = run.status;
        new += if matches(&shown, &printed) { &shown } else { &printed };
    }
    new
}

#[test]
fn each_transcript_is_what_the_program_prints() {
    let mut stale = String::new();
    for (path, page) in pages() {
        let new = replayed(&page);
        if new != page && std::env::var_os("ALCERT_UPDATE_DOCS").is_some() {
            fs::write(&path, new).unwrap();
        } else if new != page {
            stale += &format!("{}\n{}", path.display(), similar::TextDiff::from_lines(&page, &new).unified_diff());
        }
    }
    assert!(stale.is_empty(), "{stale}");
}

#[test]
fn the_first_command_of_the_readme_runs() {
    let readme = fs::read_to_string(repository("README.md")).unwrap();
    let (_, arguments) = readme.lines().find(|line| line.starts_with("cargo run")).unwrap().split_once(" -- ").unwrap();
    examples().shell(&format!("alcert {arguments}")).exits(0).prints("proved: ");
}

fn flags(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    words.filter(|word| word.strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_alphabetic))).collect()
}

#[test]
fn the_manual_has_every_flag_and_no_other() {
    let (dir, pages) = (Sandbox::new(), pages());
    let manual = fs::read_to_string(repository("docs/commands.md")).unwrap();
    for command in ["prove", "convert", "translate", "check", "export", "show", "certify", "diff", "snapshot"] {
        let help = dir.alcert(&[command, "--help"]).exits(0).stdout;
        flags(&help)
            .iter()
            .for_each(|flag| assert!(flags(&manual).contains(flag), "commands.md lacks {command} {flag}"));
        for (path, page) in &pages {
            for call in page.split(&format!("alcert {command} ")).skip(1) {
                for flag in flags(call.split(['\n', '`', '|', ';', '&']).next().unwrap()) {
                    assert!(flags(&help).contains(&flag), "{}: {command} has no {flag}", path.display());
                }
            }
        }
    }
}

#[test]
fn every_link_leads_somewhere_and_the_readme_lists_every_page() {
    let pages = pages();
    for (path, page) in &pages {
        let prose: String = page.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let found = target.contains("://") || target.is_empty() || path.with_file_name(target).exists();
            assert!(found, "{} links to {target}", path.display());
        }
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(name == "README.md" || pages[0].1.contains(&format!("(docs/{name})")), "the README lacks {name}");
    }
}
