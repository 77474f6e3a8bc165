//! Letting whoever asked for a render call it off, as an editor does when the text has changed.

use std::cell::RefCell;
use std::rc::Rc;

use crate::diagnostic::{Result, error};

thread_local! {
    static CURRENT: RefCell<Option<Rc<Overseer>>> = const { RefCell::new(None) };
}

/// The one who waits for the scripts of a thread.
pub struct Overseer {
    /// It is asked at each step of a script.
    pub is_cancelled: Box<dyn Fn() -> bool>,
    /// Is called when a script asks for so much memory that the process must end.
    pub before_end: Box<dyn Fn()>,
}

impl Overseer {
    /// Oversees all scripts that this thread runs during `work`.
    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(Some(Rc::new(self)));
        let result = work();
        CURRENT.set(outer);
        result
    }
}

pub(super) fn is_present() -> bool {
    CURRENT.with_borrow(Option::is_some)
}

/// Fails once the work is no longer wanted.
#[cold]
pub(super) fn check() -> Result<()> {
    match CURRENT.with_borrow(Option::clone) {
        Some(overseer) if (overseer.is_cancelled)() => Err(error!("the render was cancelled")),
        _ => Ok(()),
    }
}

pub(super) fn announce_end() {
    if let Some(overseer) = CURRENT.with_borrow(Option::clone) {
        (overseer.before_end)();
    }
}
