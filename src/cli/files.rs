//! Reading and writing the files that a call names.
//!
//! A destination is examined before any work, so that a long run does not end on a typing mistake. A regular file is
//! written beside its place and then renamed, so that a full disk or Ctrl-C leaves the old content or the new one.
//! Symbolic links are followed and permissions are kept. Devices and pipes are written as they are.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use alcert_checker::data::{MAX_BYTES, read_limited};
use alcert_checker::{Checked, Fault};

use super::signals::uninterrupted;
use super::terminal;
use crate::certificate::encode::{Encoding, encode};

/// The most symbolic links in a row, as on Linux.
const LINKS: usize = 40;

/// What diagnostics call an input.
pub(super) fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The content of a file, or for `-` of standard input.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    if path == Path::new("-") { read_limited(&name_of(path), io::stdin()) } else { crate::read::file(path) }
}

/// The files of one call. It sees to it that no output replaces an input or another output.
#[derive(Debug, Default)]
pub(super) struct Plan {
    inputs: Vec<PathBuf>,
    outputs: Vec<PathBuf>,
    stdout: Option<&'static str>,
}

impl Plan {
    /// Starts with the inputs. With `json`, standard output is spoken for.
    pub fn new<'a>(inputs: impl IntoIterator<Item = &'a PathBuf>, json: bool) -> Result<Self, Fault> {
        let (stdin, files): (Vec<&PathBuf>, _) = inputs.into_iter().partition(|path| *path == Path::new("-"));
        if stdin.len() > 1 {
            return Err(Fault::new("only one input can be read from standard input"));
        }
        let mut plan = Self { stdout: json.then_some("--json"), ..Self::default() };
        plan.reads(files)?;
        // The shell may have opened a file as standard input.
        plan.reads(stdin.first().map(|_| "/dev/stdin"))?;
        Ok(plan)
    }

    /// Adds inputs that came to light later.
    pub fn reads(&mut self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<(), Fault> {
        for input in inputs {
            self.spares(input.as_ref())?;
            self.inputs.extend(fs::canonicalize(input));
        }
        Ok(())
    }

    /// Fails if an output would replace this input, such as an import.
    pub fn spares(&self, input: &Path) -> Result<(), Fault> {
        let replaced =
            !self.outputs.is_empty() && fs::canonicalize(input).is_ok_and(|real| self.outputs.contains(&real));
        if replaced { Err(overwrites(input)) } else { Ok(()) }
    }

    /// Adds an output that is written only if it changes, and whose folder may not exist yet.
    pub fn reserve(&mut self, path: &Path) -> Result<(), Fault> {
        let real = path.ancestors().find_map(|known| {
            let real = fs::canonicalize(if known == Path::new("") { ".".as_ref() } else { known }).ok()?;
            Some(real.join(path.strip_prefix(known).ok()?))
        });
        real.map_or(Ok(()), |real| self.writes(path, real))
    }

    fn writes(&mut self, given: &Path, real: PathBuf) -> Result<(), Fault> {
        if self.inputs.contains(&real) {
            return Err(overwrites(given));
        } else if self.outputs.contains(&real) {
            return Err(Fault::new(format!("{} is named for two outputs", given.display())));
        }
        self.outputs.push(real);
        Ok(())
    }

    /// The destination that `flag` names, if it was given.
    pub fn optional(&mut self, flag: &'static str, path: Option<&PathBuf>) -> Result<Option<Output>, Fault> {
        path.map(|path| self.output(flag, path)).transpose()
    }

    /// The destination that `flag` names.
    pub fn output(&mut self, flag: &'static str, path: &Path) -> Result<Output, Fault> {
        let output = Output::new(path)?;
        match &output.kind {
            Kind::Stdout => {
                if let Some(other) = self.stdout.replace(flag) {
                    let fault = Fault::new(format!("{other} and {flag} cannot both write to standard output"));
                    return Err(fault.with_help(format!("give {flag} the name of a file")));
                }
            }
            Kind::Stream => {}
            Kind::File(real) => self.writes(path, real.clone())?,
        }
        Ok(output)
    }

    /// Whether something other than the result for people goes to standard output.
    pub fn stdout_taken(&self) -> bool {
        self.stdout.is_some()
    }
}

fn overwrites(path: &Path) -> Fault {
    Fault::new(format!("{} is an input, and the output would replace it", path.display()))
        .with_help("name another file for the output")
}

/// A place to write to.
#[derive(Debug)]
pub(super) struct Output {
    given: PathBuf,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    Stdout,
    /// A device, a pipe or an open descriptor, which renaming would destroy.
    Stream,
    /// A regular file, or none yet, at this path without links.
    File(PathBuf),
}

impl Output {
    pub fn new(path: &Path) -> Result<Self, Fault> {
        Ok(Self { kind: examine(path).map_err(|error| unwritable(path, &error))?, given: path.to_owned() })
    }

    pub fn write(&self, bytes: impl AsRef<[u8]>) -> Result<(), Fault> {
        let bytes = bytes.as_ref();
        let written = match &self.kind {
            Kind::Stdout => return terminal::print(bytes),
            Kind::Stream => OpenOptions::new().append(true).open(&self.given).and_then(|mut to| to.write_all(bytes)),
            Kind::File(real) => uninterrupted(|interrupted| replace(real, bytes, interrupted)),
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(unwritable(&self.given, &error)),
            _ => Ok(()),
        }
    }

    /// Writes a certificate. Unless told otherwise, that is RON on standard output and in a `.ron` file.
    pub fn write_certificate(&self, checked: &Checked, encoding: Option<Encoding>) -> Result<(), Fault> {
        let ron = self.given.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"));
        let usual = if ron || matches!(self.kind, Kind::Stdout) { Encoding::Ron } else { Encoding::BySize };
        let bytes = encode(checked, encoding.unwrap_or(usual));
        if bytes.len() > MAX_BYTES {
            let (name, limit) = (self.given.display(), MAX_BYTES >> 20);
            let fault = Fault::new(format!("{name} would be larger than the {limit} MiB that `alcert check` reads"));
            return Err(fault.with_help("`--encoding compact` is several times smaller than RON"));
        }
        self.write(bytes)
    }
}

fn unwritable(path: &Path, error: &io::Error) -> Fault {
    Fault::new(format!("cannot write {}: {error}", path.display()))
}

fn examine(given: &Path) -> io::Result<Kind> {
    let mut path = given.to_owned();
    for _ in 0..LINKS {
        if ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name)) {
            return Ok(Kind::Stdout);
        }
        let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
        let name = path.file_name().filter(|_| !ends_in_separator && !path.is_dir());
        let name = name.ok_or_else(|| io::Error::other("it names a folder"))?;
        let folder = fs::canonicalize(path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(".".as_ref()))?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(Kind::Stream);
        }
        let real = folder.join(name);
        match fs::symlink_metadata(&real) {
            Ok(file) if file.is_symlink() => path = folder.join(fs::read_link(&real)?),
            Ok(file) if !file.is_file() => return Ok(Kind::Stream),
            Ok(file) if file.permissions().readonly() => return Err(io::Error::other("it is read-only")),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            // A file without a name shows that the folder can be written.
            _ => return tempfile::tempfile_in(folder).map(|_| Kind::File(real)),
        }
    }
    Err(io::Error::other("it is a loop of symbolic links"))
}

fn replace(path: &Path, bytes: &[u8], interrupted: &dyn Fn() -> bool) -> io::Result<()> {
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let mut new = tempfile::Builder::new().prefix(".alcert-").make_in(path.parent().unwrap_or(path), create)?;
    if let Ok(old) = fs::metadata(path) {
        // Only root may give a file away, and only root needs to.
        #[cfg(unix)]
        let _ = std::os::unix::fs::fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    if interrupted() {
        return Err(ErrorKind::Interrupted.into());
    }
    new.persist(path).map(drop).map_err(|failure| failure.error)
}
