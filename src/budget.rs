//! Limits on a search: time, memory and a count of steps.

use std::cell::Cell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};
use std::time::{Duration, Instant};

/// How many steps pass between two looks at the clock.
const STEPS_PER_LOOK: u64 = 2048;

/// How long passes between two looks at the memory in use, which cost a system call.
const TIME_PER_MEASURE: Duration = Duration::from_millis(50);

/// Why a search ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Time,
    Memory,
    Steps,
    Interrupted,
    /// The method cannot settle this problem, for the reason given.
    GaveUp(String),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "the time limit was reached",
            Self::Memory => "the memory limit was reached",
            Self::Steps => "the limit on search steps was reached",
            Self::Interrupted => "the run was interrupted",
            Self::GaveUp(reason) => reason,
        })
    }
}

/// A way to stop a search from another thread. Clones share one signal.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicU8>);

impl Interrupt {
    const WIND_UP: u8 = 1;
    const STOP: u8 = 2;

    /// Ends every search that was given this signal, now or later. Its answer is unknown.
    pub fn stop(&self) {
        self.0.store(Self::STOP, Ordering::Relaxed);
    }

    /// Ends only the work inside [`Budget::sparing`], so that evidence is still made for what it has settled.
    #[doc(hidden)]
    pub fn wind_up(&self) {
        self.0.fetch_max(Self::WIND_UP, Ordering::Relaxed);
    }

    fn ends(&self, sparing: bool) -> bool {
        self.0.load(Ordering::Relaxed) >= if sparing { Self::WIND_UP } else { Self::STOP }
    }
}

/// What a search may spend. Only the count of steps is the same on every machine, so only [`Stop::Steps`] and
/// [`Stop::GaveUp`] may lead to another method being tried.
#[derive(Clone, Debug, Default)]
pub(crate) struct Budget {
    deadline: Cell<Option<Instant>>,
    memory: Option<usize>,
    interrupt: Option<Interrupt>,
    is_sparing: Cell<bool>,
    steps: Cell<Option<u64>>,
    spent: Cell<u64>,
    next_look: Cell<u64>,
    measured: Cell<Option<Instant>>,
}

impl Budget {
    /// A budget whose time starts now. `memory` is in bytes, and counts the whole process.
    pub fn new(time: Option<Duration>, memory: Option<usize>) -> Self {
        let deadline = time.and_then(|time| Instant::now().checked_add(time));
        Self { deadline: Cell::new(deadline), memory, ..Self::default() }
    }

    /// The same budget, which this signal ends too.
    pub fn interruptible(self, interrupt: Option<Interrupt>) -> Self {
        Self { interrupt, ..self }
    }

    /// A budget with the same deadline, memory and interrupt, and its own count of steps.
    pub fn with_steps(&self, steps: u64) -> Self {
        Self { steps: Cell::new(Some(steps)), spent: Cell::new(0), next_look: Cell::new(0), ..self.clone() }
    }

    /// Lets `work` spend no more than this many of the steps that are left.
    pub fn within<T>(&self, steps: u64, work: impl FnOnce() -> T) -> T {
        let limit = self.steps.get();
        self.steps.set(Some(limit.unwrap_or(u64::MAX).min(self.spent().saturating_add(steps))));
        let result = work();
        self.steps.set(limit);
        result
    }

    /// Lets `work` spend no more than three quarters of the steps that are left, and all the time but one in so many
    /// `parts` of it. A first Ctrl-C ends it too.
    pub fn sparing<T>(&self, parts: u32, work: impl FnOnce() -> T) -> T {
        let (deadline, was_sparing) = (self.deadline.get(), self.is_sparing.replace(true));
        self.deadline.set(deadline.map(|end| end - end.saturating_duration_since(Instant::now()) / parts));
        let result = self.within(self.steps.get().unwrap_or(u64::MAX).saturating_sub(self.spent()) / 4 * 3, work);
        self.deadline.set(deadline);
        self.is_sparing.set(was_sparing);
        result
    }

    /// Whether nothing but memory would end a search.
    pub fn is_open_ended(&self) -> bool {
        self.deadline.get().is_none() && self.steps.get().is_none()
    }

    /// The steps spent so far.
    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Counts steps. A step should take well under a microsecond.
    #[inline]
    pub fn spend(&self, steps: u64) -> Result<(), Stop> {
        self.spent.set(self.spent.get() + steps);
        if self.spent.get() < self.next_look.get() { Ok(()) } else { self.look() }
    }

    #[cold]
    fn look(&self) -> Result<(), Stop> {
        let (spent, now) = (self.spent.get(), Instant::now());
        if self.steps.get().is_some_and(|steps| spent > steps) {
            return Err(Stop::Steps);
        }
        if self.deadline.get().is_some_and(|deadline| now >= deadline) {
            return Err(Stop::Time);
        }
        if self.interrupt.as_ref().is_some_and(|interrupt| interrupt.ends(self.is_sparing.get())) {
            return Err(Stop::Interrupted);
        }
        if let Some(limit) = self.memory
            && self.measured.get().is_none_or(|last| now - last >= TIME_PER_MEASURE)
        {
            if memory_stats::memory_stats().is_some_and(|used| used.physical_mem > limit) {
                return Err(Stop::Memory);
            }
            self.measured.set(Some(now));
        }
        self.next_look.set((spent + STEPS_PER_LOOK).min(self.steps.get().unwrap_or(u64::MAX).saturating_add(1)));
        Ok(())
    }
}

/// Three quarters of the memory that the machine, the container and the process's own limits allow, where the system
/// tells.
pub fn default_memory() -> Option<usize> {
    let number = |file: &str, label: &str| -> Option<usize> {
        std::fs::read_to_string(file).ok()?.split_once(label)?.1.split_whitespace().next()?.parse().ok()
    };
    let limits = [
        number("/proc/meminfo", "MemTotal:").map(|kibibytes| kibibytes.saturating_mul(1024)),
        number("/sys/fs/cgroup/memory.max", ""),
        number("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
        // These two count what is reserved, which runs well ahead of what is in use.
        number("/proc/self/limits", "Max address space").map(|bytes| bytes / 2),
        number("/proc/self/limits", "Max data size").map(|bytes| bytes / 2),
    ];
    limits.into_iter().flatten().min().map(|bytes| bytes / 4 * 3)
}

/// Runs one level of a recursion on the input, on a new stack if little is left of this one.
#[inline]
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 8 << 20, level)
}
