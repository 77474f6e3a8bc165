//! Where the results that documents share are kept, and how threads take turns to make them.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

use super::record::Record;
use super::sync::lock;
use crate::diagnostic::Result;

/// A slot for each type and key, good for one run.
#[derive(Default)]
pub(super) struct Slots(Mutex<HashMap<(TypeId, String), Arc<Slot>>>);

#[derive(Default)]
pub(super) struct Slot {
    state: Mutex<State>,
    released: Condvar,
}

#[derive(Default)]
struct State {
    made: Option<Made>,
    is_claimed: bool,
}

/// A result, and what was read for it.
#[derive(Clone)]
pub(super) struct Made {
    pub result: Result<Arc<dyn Any + Send + Sync>>,
    pub record: Arc<Record>,
}

pub(super) enum Turn {
    Use(Made),
    Make(Claim),
}

/// Keeps other threads waiting, so that they do not do the same work, until it is released or dropped.
pub(super) struct Claim {
    slot: Arc<Slot>,
    is_held: AtomicBool,
}

impl Slots {
    /// Of the results that have been made.
    pub fn records(&self) -> Vec<Arc<Record>> {
        let record_of = |slot: &Arc<Slot>| Some(lock(&slot.state).made.as_ref()?.record.clone());
        lock(&self.0).values().filter_map(record_of).collect()
    }

    /// Waits while another thread has the claim.
    pub fn turn(&self, kind: TypeId, key: String) -> Turn {
        let slot = lock(&self.0).entry((kind, key)).or_default().clone();
        let is_awaited = |state: &mut State| state.is_claimed && state.made.is_none();
        let mut state = slot
            .released
            .wait_while(lock(&slot.state), is_awaited)
            .unwrap_or_else(PoisonError::into_inner);
        if let Some(made) = &state.made {
            return Turn::Use(made.clone());
        }
        state.is_claimed = true;
        drop(state);
        Turn::Make(Claim {
            slot,
            is_held: AtomicBool::new(true),
        })
    }
}

impl Claim {
    /// Stores a result, unless another thread was quicker after a release. Gives the one that is kept.
    pub fn fulfil(&self, made: Made) -> Made {
        let kept = lock(&self.slot.state).made.get_or_insert(made).clone();
        self.slot.released.notify_all();
        kept
    }

    /// Lets a waiting thread make the result for itself.
    pub fn release(&self) {
        if self.is_held.swap(false, Ordering::Relaxed) {
            lock(&self.slot.state).is_claimed = false;
            self.slot.released.notify_all();
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.release();
    }
}
