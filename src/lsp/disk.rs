//! Noticing that an input has changed on the disk. Not every editor can watch files for a server.

use std::collections::BTreeSet;
use std::time::Duration;

use super::workspace::{Activity, Workspace};
use crate::project::watch::{Events, Touched};

/// How soon the folders of what a render has read are watched.
const TICK: Duration = Duration::from_millis(100);

/// Never returns. `on_change` is called when a project has been let go of.
pub fn watch(workspace: &Workspace, on_change: impl Fn()) {
    let mut events = Events::new(None);
    let mut seen = Activity::default();
    // Work that is under way may have read a file just before it changed, and tells only when it is
    // finished. So a change is held against the inputs until there is no such work.
    let mut unsettled: Touched = Some(BTreeSet::new());
    loop {
        let news = events.wait_at_most(TICK);
        let activity = workspace.activity();
        let has_worked = activity.finished != seen.finished;
        seen = activity;
        if is_empty(&news) && !has_worked {
            continue;
        }
        if has_worked {
            workspace.tidy();
        }
        // A save between reading a file and watching its folder sends no event.
        let watches_more = events.follow(|| workspace.inputs().folders(), &news, has_worked);
        if let Some(warning) = events.take_warning() {
            eprintln!("warning: {}", warning.message);
        }
        unsettled = joined(unsettled, news).filter(|_| !watches_more);
        if !is_empty(&unsettled) && workspace.drop_outdated(&unsettled) {
            on_change();
        }
        if activity.is_idle {
            unsettled = Some(BTreeSet::new());
        }
    }
}

fn is_empty(touched: &Touched) -> bool {
    touched.as_ref().is_some_and(BTreeSet::is_empty)
}

fn joined(earlier: Touched, later: Touched) -> Touched {
    let mut all = earlier?;
    all.extend(later?);
    Some(all)
}
