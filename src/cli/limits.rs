//! `--timeout`, `--memory`, `--threads`, Ctrl-C, and the line of progress.
//!
//! The engines watch their own budget, but readers and the kernel do not. So all work runs beside a watchdog thread,
//! which at a limit reports what is known and ends the process. Work writes no result and no file, so the two never
//! race: either the work ends first and the watchdog is dismissed, or the watchdog has the last word.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use alcert_checker::Fault;
use indicatif::ProgressBar;

use super::signals;
use super::terminal::{self, PROGRESS};
use crate::answer::status::Status;
use crate::budget::{Budget, Interrupt, Stop, default_memory};
use crate::report::Progress;

/// How long passes between two looks at the memory in use.
const POLL: Duration = Duration::from_millis(20);

/// How long work lasts before its progress is shown.
const QUIET: Duration = Duration::from_millis(500);

/// The least time after Ctrl-C in which evidence is made for what was settled.
const GRACE: Duration = Duration::from_secs(2);

#[derive(Debug, Default, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct LimitArgs {
    /// End in unknown after this long, reading and checking included
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// End in unknown above this much memory, such as 500M or 4G [default: three quarters of what there is]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<usize>,
    /// Reason on this many threads; the output is the same with any number [default: one a core]
    #[arg(long, short = 'j', value_name = "N")]
    threads: Option<NonZeroUsize>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    let seconds = seconds.ok_or("it needs a number of seconds, such as 10 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn size(text: &str) -> Result<usize, &'static str> {
    const NEEDS: &str = "it needs a size with a unit, such as 500M or 4G";
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).ok_or(NEEDS)?);
    let power = ["K", "M", "G", "T"]
        .iter()
        .position(|letter| unit.strip_prefix(letter).is_some_and(|rest| ["", "B", "IB"].contains(&rest)));
    let number = number.trim().parse::<f64>().ok().filter(|number| *number > 0.0);
    number.zip(power).map(|(number, power)| (number * 1024_f64.powi(power as i32 + 1)) as usize).ok_or(NEEDS)
}

/// The limits of one call, and how far its work has come.
#[derive(Debug)]
pub(super) struct Limits {
    start: Instant,
    timeout: Option<Duration>,
    memory: Option<usize>,
    /// If Ctrl-C is to end in a report: the signal for the engines, and when it came.
    interrupt: Option<Interrupt>,
    interrupted: OnceLock<Duration>,
    doing: Mutex<&'static str>,
    done: AtomicUsize,
    total: AtomicUsize,
}

impl LimitArgs {
    /// Starts the clock.
    pub fn start(&self) -> Result<Limits, Fault> {
        if let Some(threads) = self.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get().min(256)).build_global();
            pool.map_err(|error| Fault::new(format!("cannot start {threads} threads: {error}")))?;
        }
        Ok(Limits {
            start: Instant::now(),
            timeout: self.timeout,
            memory: self.memory.or_else(default_memory),
            interrupt: None,
            interrupted: OnceLock::new(),
            doing: Mutex::new("reading"),
            done: AtomicUsize::new(0),
            total: AtomicUsize::new(0),
        })
    }
}

impl Progress for Limits {
    fn phase(&self, doing: &'static str) {
        Limits::phase(self, doing);
    }

    fn advance(&self, done: usize, total: usize) {
        Limits::advance(self, done, total);
    }
}

impl Limits {
    /// Lets a first Ctrl-C end the search and not the process.
    pub fn interruptible(self) -> Self {
        Self { interrupt: Some(Interrupt::default()), ..self }
    }

    fn time_left(&self) -> Option<Duration> {
        self.timeout.map(|timeout| timeout.saturating_sub(self.start.elapsed()))
    }

    /// A budget with this share of the time that is left. It leaves some memory for the kernel, so that a search
    /// stops before the watchdog does.
    pub fn budget(&self, share: f64) -> Budget {
        let time = self.time_left().and_then(|left| Duration::try_from_secs_f64(left.as_secs_f64() * share).ok());
        Budget::new(time, self.memory.map(|bytes| bytes / 8 * 7)).interruptible(self.interrupt.clone())
    }

    /// Whether there is a time limit.
    pub fn timed(&self) -> bool {
        self.timeout.is_some()
    }

    /// Names the next phase of the work.
    pub fn phase(&self, doing: &'static str) {
        *self.doing.lock().unwrap_or_else(PoisonError::into_inner) = doing;
        self.advance(0, 0);
    }

    /// Tells how far the phase has come.
    pub fn advance(&self, done: usize, total: usize) {
        self.done.store(done, Ordering::Relaxed);
        self.total.store(total, Ordering::Relaxed);
    }

    /// Does the work, unless a limit comes first: then `give_up` reports, and the process ends with its status.
    pub fn guard<T>(&self, work: impl FnOnce() -> T, give_up: impl FnOnce(Stop) -> Result<Status, Fault> + Send) -> T {
        let (dismiss, dismissed) = mpsc::channel::<()>();
        let watch = move || {
            let wait = || self.time_left().map_or(POLL, |left| left.min(POLL));
            let mut stop = None;
            while stop.is_none() && dismissed.recv_timeout(wait()) == Err(RecvTimeoutError::Timeout) {
                stop = self.reached();
                self.show_progress();
            }
            PROGRESS.get().into_iter().for_each(ProgressBar::finish_and_clear);
            if let Some(stop) = stop {
                super::exit(give_up(stop));
            }
        };
        let _held = (self.interrupt.is_some() && self.interrupted.get().is_none()).then(signals::hold_interrupt);
        thread::scope(|scope| {
            // Where no thread can be had, the engines still keep to their budgets.
            let _watchdog = thread::Builder::new().spawn_scoped(scope, watch);
            let _dismiss = dismiss;
            work()
        })
    }

    fn reached(&self) -> Option<Stop> {
        if let Some(interrupt) = &self.interrupt {
            if signals::is_interrupted() {
                // `timeout` and some shells send one signal twice.
                thread::sleep(POLL * 5);
                signals::release_interrupt();
                if ["reading", "explaining"].contains(&*self.doing.lock().unwrap_or_else(PoisonError::into_inner)) {
                    return Some(Stop::Interrupted);
                }
                terminal::warn("interrupted, and checking what was settled; a second Ctrl-C ends the run at once");
                self.interrupted.get_or_init(|| self.start.elapsed());
                interrupt.wind_up();
            }
            if self.interrupted.get().is_some_and(|&at| self.start.elapsed() > at + GRACE.max(at / 3)) {
                interrupt.stop();
            }
        }
        if self.time_left().is_some_and(|left| left.is_zero()) {
            return Some(Stop::Time);
        }
        (self.memory? < memory_stats::memory_stats()?.physical_mem).then_some(Stop::Memory)
    }

    fn show_progress(&self) {
        if self.start.elapsed() < QUIET || !io::stderr().is_terminal() {
            return;
        }
        let doing = *self.doing.lock().unwrap_or_else(PoisonError::into_inner);
        let count = match self.total.load(Ordering::Relaxed) {
            0 | 1 => String::new(),
            total => format!(" {} of {total}", self.done.load(Ordering::Relaxed)),
        };
        let bar = PROGRESS.get_or_init(ProgressBar::new_spinner);
        if bar.is_finished() {
            bar.reset();
        }
        bar.set_message(format!("{doing}{count} ({} s)", self.start.elapsed().as_secs()));
        bar.tick();
    }
}
