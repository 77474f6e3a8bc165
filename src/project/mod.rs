//! A whole project: its settings, its documents, and the pipeline that `build`, `check` and `watch` share.
//!
//! [`plan`] finds the jobs, [`run`] renders them without writing, and [`changes`] compares the
//! result with the disk.

mod catalog;
pub mod changes;
pub mod design;
mod document;
mod front_matter;
pub mod init;
pub mod job;
pub mod links;
mod options;
pub mod orphans;
pub mod outcome;
pub mod owners;
mod page_list;
mod pass;
pub mod plan;
pub mod refresh;
mod regions;
mod render;
pub mod request;
pub mod run;
mod search;
pub mod settings;
pub mod site_plan;
pub mod site_settings;
pub mod snapshot;
mod target;
pub mod watch;
