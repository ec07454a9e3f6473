//! The signals that end the program. They wait while a temporary file exists, and Ctrl-C may wait for a report.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};

struct Signals {
    /// Whether Ctrl-C ends the program at once, and whether a request to terminate does.
    at_once: [Arc<AtomicBool>; 2],
    waiting: Arc<AtomicUsize>,
}

/// Without a handler a signal still ends the program and leaves the old file whole, so a failure to set one is let by.
static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals { at_once: [(); 2].map(|()| Arc::new(AtomicBool::new(true))), waiting: Arc::default() };
    for (signal, at_once) in [SIGINT, SIGTERM].into_iter().zip(&signals.at_once) {
        let _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(at_once));
        let _ = signal_hook::flag::register_usize(signal, Arc::clone(&signals.waiting), signal as usize);
    }
    // With a handler, a write past the limit on file size fails as one to a full disk does.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
    signals
});

/// Holds both signals back until `write` has ended. It can ask whether one has come.
pub(super) fn uninterrupted<T>(write: impl FnOnce(&dyn Fn() -> bool) -> T) -> T {
    SIGNALS.at_once.iter().for_each(|at_once| at_once.store(false, Ordering::SeqCst));
    let result = write(&|| SIGNALS.waiting.load(Ordering::SeqCst) != 0);
    SIGNALS.at_once.iter().for_each(|at_once| at_once.store(true, Ordering::SeqCst));
    if let signal @ 1.. = SIGNALS.waiting.load(Ordering::SeqCst) {
        let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
    }
    result
}

/// While it lives, Ctrl-C waits to be noticed.
pub(super) struct Held(());

pub(super) fn hold_interrupt() -> Held {
    SIGNALS.at_once[0].store(false, Ordering::SeqCst);
    Held(())
}

impl Drop for Held {
    fn drop(&mut self) {
        release_interrupt();
    }
}

/// Whether a Ctrl-C is waiting.
pub(super) fn is_interrupted() -> bool {
    SIGNALS.waiting.load(Ordering::SeqCst) == SIGINT as usize
}

/// Forgets a waiting Ctrl-C. The next one ends the program.
pub(super) fn release_interrupt() {
    SIGNALS.at_once[0].store(true, Ordering::SeqCst);
    let _ = SIGNALS.waiting.compare_exchange(SIGINT as usize, 0, Ordering::SeqCst, Ordering::SeqCst);
}
