//! Runs the library beside the interpreter, and turns its faults into `alcert.Error`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use alcert::{Fault, Interrupt, internal};
use miette::Diagnostic;
use pyo3::prelude::*;

/// How long passes between two looks for Ctrl-C.
const POLL: Duration = Duration::from_millis(20);

/// As much as the main thread of a program has.
const STACK: usize = 8 << 20;

/// What bounds a search.
#[derive(FromPyObject)]
pub struct Limits {
    timeout: Option<f64>,
    memory: Option<f64>,
    pub ignore_unsupported: bool,
}

impl Limits {
    pub fn timeout(&self) -> Result<Option<Duration>, Fault> {
        match self.timeout {
            Some(seconds) if seconds.is_nan() || seconds < 0.0 => Err(Fault::new("a timeout is a number of seconds")),
            timeout => Ok(timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())),
        }
    }

    pub fn memory(&self) -> Result<Option<usize>, Fault> {
        match self.memory {
            Some(bytes) if bytes.is_nan() || bytes <= 0.0 => Err(Fault::new("a limit on memory is a number of bytes")),
            memory => Ok(memory.map(|bytes| bytes as usize).or_else(internal::default_memory)),
        }
    }
}

/// Does the work without the GIL. At Ctrl-C the call returns at once, and the work is told to stop.
///
/// Each call has threads of its own. A pool that outlived the call would be dead in a process forked afterwards.
pub fn beside<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Interrupt) -> Result<T, Fault> + Send + 'static,
) -> PyResult<T> {
    let (interrupt, (sender, mut receiver)) = (Interrupt::default(), mpsc::channel());
    let signal = interrupt.clone();
    let run = move || {
        let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK).panic_handler(drop).build().map_err(no_thread)?;
        catch_unwind(AssertUnwindSafe(|| pool.install(|| work(signal)))).unwrap_or_else(|_| Err(defect()))
    };
    let started = thread::Builder::new().spawn(move || drop(sender.send(run())));
    started.map_err(|cause| error(py, &no_thread(cause)))?;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(POLL)) {
            Ok(result) => return result.map_err(|fault| error(py, &fault)),
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| interrupt.stop())?,
            Err(RecvTimeoutError::Disconnected) => return Err(error(py, &defect())),
        }
    }
}

fn no_thread(cause: impl std::fmt::Display) -> Fault {
    Fault::new(format!("cannot start a thread: {cause}"))
}

fn defect() -> Fault {
    Fault::new("the work ended in a panic; this is a defect in alcert")
}

fn error(py: Python<'_>, fault: &Fault) -> PyErr {
    let (place, help) = (fault.place(), fault.help().map(|help| help.to_string()));
    let arguments = (fault.to_string(), place.map(|it| it.0), place.map(|it| it.1), place.map(|it| it.2), help);
    let made = py.import("alcert._error").and_then(|module| module.getattr("Error")?.call1(arguments));
    made.map_or_else(|other| other, PyErr::from_value)
}
