//! How much memory and stack the document on this thread may still use.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::io::Write;

use mimalloc::MiMalloc;

use super::limits::{Limits, megabytes};
use super::overseer;
use crate::diagnostic::{Diagnostic, Result, error};

/// The stack of a thread that renders. It is reserved, and used only as far as a script goes.
const STACK_BYTES: usize = 96 << 20;

/// What one document may use of it.
const DOCUMENT_STACK_BYTES: usize = STACK_BYTES / 2;

/// A document starts on a new thread when more than this is in use, so that it gets all of its share.
const CROWDED_STACK_BYTES: usize = STACK_BYTES / 4;

/// Only a request of this size is worth a look at the budget from inside the allocator.
const LARGE_REQUEST: isize = 64 << 20;

/// The least by which a single request must pass the limit to end the program.
const RUNAWAY_MB: u64 = 512;

thread_local! {
    /// Bytes that this thread has allocated and not freed. One document runs on one thread, so no
    /// lock is needed.
    static ALLOCATED: Cell<isize> = const { Cell::new(0) };
    static BUDGET: Cell<Option<Budget>> = const { Cell::new(None) };
    /// Where the stack stood when this thread started its first document.
    static STACK_BASE: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The bounds of the document that a thread is rendering.
#[derive(Clone, Copy)]
struct Budget {
    memory_mb: u64,
    /// The value of `ALLOCATED` at which the limit is passed.
    ceiling: isize,
    stack_top: usize,
    is_overseen: bool,
}

/// Scripts run only on a stack of this size. The main thread has just 1 MB of stack on Windows.
pub fn large_thread() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(STACK_BYTES)
}

/// Runs `work` on a [`large_thread`], and does not wait.
pub fn start_large_thread(work: impl FnOnce() + Send + 'static) -> Result<()> {
    let started = large_thread().spawn(work);
    started
        .map(drop)
        .map_err(|cause| error!("cannot start a thread: {cause}"))
}

/// Runs `work` on a [`large_thread`], and waits for it.
pub fn on_large_thread<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    std::thread::scope(|scope| {
        let worker = large_thread()
            .spawn_scoped(scope, work)
            .map_err(|cause| error!("cannot start a thread: {cause}"))?;
        Ok(worker
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Renders a document with all the memory and stack that one may have, even in the midst of another
/// that needs its output. Call it on a [`large_thread`].
pub fn apart<T: Send>(render: impl FnOnce() -> T + Send) -> Result<T> {
    let here = stack_position();
    let base = STACK_BASE.get().unwrap_or(here);
    STACK_BASE.set(Some(base));
    unmetered(|| {
        if base.abs_diff(here) < CROWDED_STACK_BYTES {
            return Ok(render());
        }
        on_large_thread(|| {
            STACK_BASE.set(Some(stack_position()));
            render()
        })
    })
}

/// Holds this thread to the limits on memory and stack while `render` runs. A template that
/// another one enters stays within the budget of the outer one.
pub fn enforce<T>(limits: Limits, render: impl FnOnce() -> T) -> T {
    let outer = BUDGET.get();
    let allowed = megabytes(limits.memory_mb);
    let fresh = Budget {
        memory_mb: limits.memory_mb,
        ceiling: ALLOCATED.get().saturating_add_unsigned(allowed),
        stack_top: stack_position(),
        is_overseen: overseer::is_present(),
    };
    BUDGET.set(Some(outer.unwrap_or(fresh)));
    let result = render();
    BUDGET.set(outer);
    result
}

/// Runs `work` at no cost to the document. It is for results that documents share, since chance
/// decides which of them comes first and makes the result. It is also for work that other threads
/// help with, since memory is counted by thread and what one allocates another may free.
pub fn unmetered<T>(work: impl FnOnce() -> T) -> T {
    let budget = BUDGET.take();
    let allocated = ALLOCATED.get();
    let result = work();
    ALLOCATED.set(allocated);
    BUDGET.set(budget);
    result
}

/// Refuses to go on when the stack is nearly used up, `bytes` more would pass the limit on memory,
/// or the render is no longer wanted.
#[inline]
pub fn reserve(bytes: usize) -> Result<()> {
    let Some(budget) = BUDGET.get() else {
        return Ok(());
    };
    if ALLOCATED.get().saturating_add_unsigned(bytes) > budget.ceiling {
        return Err(out_of_memory(budget.memory_mb));
    }
    // Calls, expressions and templates each have a limit, but their product would fit no stack.
    if budget.stack_top.abs_diff(stack_position()) > DOCUMENT_STACK_BYTES {
        return Err(Diagnostic::too_deep("calls"));
    }
    if budget.is_overseen {
        return overseer::check();
    }
    Ok(())
}

#[cold]
fn out_of_memory(limit_mb: u64) -> Diagnostic {
    error!("the script went past the limit of {limit_mb} MB of memory").hint(
        "look for a value that grows without end, or raise `memory_mb` under [limits] in pet.toml",
    )
}

fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// The allocator of the `pet` program. It counts what a template allocates, for the limit on
/// memory. A program that renders through this library gets that limit by making this its
/// `#[global_allocator]`.
pub struct Allocator;

#[inline]
fn count(bytes: isize) {
    ALLOCATED.set(ALLOCATED.get().wrapping_add(bytes));
    if bytes > LARGE_REQUEST {
        refuse_runaway();
    }
}

/// One step of a script may ask for more than the machine has, before it can be stopped between
/// two. An allocator cannot return an error, so this ends the program as a failed render does.
#[cold]
fn refuse_runaway() {
    let Some(budget) = BUDGET.get() else {
        return;
    };
    let excess = ALLOCATED.get().saturating_sub(budget.ceiling);
    let tolerated = megabytes(budget.memory_mb.max(RUNAWAY_MB));
    if usize::try_from(excess).is_ok_and(|excess| excess > tolerated) {
        let message = "error: a template went far past the limit on memory \
                       (`memory_mb` under [limits] in pet.toml)\n";
        overseer::announce_end();
        let _ = std::io::stderr().write_all(message.as_bytes());
        std::process::exit(2);
    }
}

// SAFETY: every call is passed on to mimalloc unchanged, and counting touches only thread-local cells.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { MiMalloc.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { MiMalloc.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { MiMalloc.realloc(pointer, layout, size) }
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { MiMalloc.dealloc(pointer, layout) }
    }
}
