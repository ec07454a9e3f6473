//! Drives the real programs. A test binary takes it with `#[path = "../common/mod.rs"] pub mod common;`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use serde_json::Value;

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path in the corpus, which must be there.
pub fn corpus(path: &str) -> PathBuf {
    unpacked("ALCERT_CORPUS", "target/corpus", path)
}

/// A path in the corpus of ontologies that need OWL 2 DL, which must be there.
pub fn expressive(path: &str) -> PathBuf {
    unpacked("ALCERT_EXPRESSIVE", "target/expressive", path)
}

fn unpacked(variable: &str, usual: &str, path: &str) -> PathBuf {
    let home = std::env::var_os(variable).map_or_else(|| repository(usual), PathBuf::from);
    assert!(home.is_dir(), "the corpus is not at {}: set {variable}", home.display());
    home.join(path)
}

/// A path as an argument.
pub fn text(path: &Path) -> &str {
    path.to_str().expect("the path is UTF-8")
}

/// The files of a folder that have this extension, in order. There must be some.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut files = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    assert!(!files.is_empty(), "{} has no .{extension} file", folder.display());
    files
}

/// A temporary folder in which programs are run.
pub struct Sandbox(tempfile::TempDir);

impl Default for Sandbox {
    fn default() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }
}

impl Sandbox {
    /// An empty folder.
    pub fn new() -> Self {
        Self::default()
    }

    /// A folder with these files.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self::new();
        files.iter().for_each(|(name, content)| sandbox.write(name, content));
        sandbox
    }

    /// The path of a file in it.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and the folders above it.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    /// The bytes of a file.
    #[track_caller]
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The text of a file.
    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).expect("the file is UTF-8")
    }

    /// The relative paths of all its files, in order.
    pub fn files(&self) -> Vec<String> {
        let (mut files, mut folders) = (Vec::new(), vec![self.path("")]);
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
                match entry.file_type().unwrap().is_dir() {
                    true => folders.push(entry.path()),
                    false => files.push(text(entry.path().strip_prefix(self.0.path()).unwrap()).to_owned()),
                }
            }
        }
        files.sort();
        files
    }

    /// A program that will run in the folder, with `alcert` on its `PATH`.
    pub fn command(&self, program: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_alcert")).parent().unwrap().to_owned();
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut command = Command::new(program);
        command.env("PATH", std::env::join_paths([programs].into_iter().chain(std::env::split_paths(&path))).unwrap());
        command.current_dir(self.0.path());
        command
    }

    /// Runs `alcert`.
    pub fn alcert(&self, arguments: &[&str]) -> Run {
        self.alcert_with_input(arguments, b"")
    }

    /// Runs `alcert` with this standard input.
    pub fn alcert_with_input(&self, arguments: &[&str], input: &[u8]) -> Run {
        Run::of(self.command(env!("CARGO_BIN_EXE_alcert")).args(arguments), input)
    }

    /// Runs another program, which must be installed.
    pub fn run(&self, program: &str, arguments: &[&str]) -> Run {
        Run::of(self.command(program).args(arguments), b"")
    }

    /// Runs a line of bash. A pipeline has the status of its last failure.
    pub fn shell(&self, line: &str) -> Run {
        self.run("bash", &["-o", "pipefail", "-c", line])
    }
}

/// How a program ended.
#[derive(Debug)]
pub struct Run {
    /// The call, for messages.
    pub call: String,
    /// The exit status, or -1 after a signal.
    pub status: i32,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

impl Run {
    /// Runs a program to its end. It must not panic.
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let call = format!("{:?} {:?}", command.get_program(), Vec::from_iter(command.get_args()));
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|error| panic!("cannot run {call}: {error}"));
        let mut stdin = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A program may end without reading its input.
            scope.spawn(move || drop(stdin.write_all(input)));
            child.wait_with_output().unwrap()
        });
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!stderr.contains("panicked at"), "{call} panicked:\n{stderr}");
        Self { call, status: output.status.code().unwrap_or(-1), stdout, stderr }
    }

    #[track_caller]
    fn require(self, condition: bool, wanted: &str) -> Self {
        let Self { call, status, stdout, stderr } = &self;
        assert!(condition, "expected {wanted} from {call}\nstatus: {status}\nstdout:\n{stdout}\nstderr:\n{stderr}");
        self
    }

    /// Requires this exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        let condition = self.status == status;
        self.require(condition, &format!("status {status}"))
    }

    /// Requires this text on standard output.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        let condition = self.stdout.contains(text);
        self.require(condition, &format!("{text:?} on standard output"))
    }

    /// Requires this text on standard error.
    #[track_caller]
    pub fn warns(self, text: &str) -> Self {
        let condition = self.stderr.contains(text);
        self.require(condition, &format!("{text:?} on standard error"))
    }

    /// Requires this text on neither stream.
    #[track_caller]
    pub fn omits(self, text: &str) -> Self {
        let condition = !self.stdout.contains(text) && !self.stderr.contains(text);
        self.require(condition, &format!("no {text:?}"))
    }

    /// The JSON object on each line of standard output.
    #[track_caller]
    pub fn json_lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap_or_else(|error| panic!("{error} in {self:?}"));
        self.stdout.lines().map(parse).collect()
    }

    /// The one JSON object on standard output.
    #[track_caller]
    pub fn json(&self) -> Value {
        let [object] = <[Value; 1]>::try_from(self.json_lines()).unwrap_or_else(|_| panic!("not one object: {self:?}"));
        object
    }
}
