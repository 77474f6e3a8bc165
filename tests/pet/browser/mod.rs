//! Sites and the preview in Chromium. `.ci/run` runs these; they need `chromedriver` on the PATH.

mod driver;
mod frame;
mod graphs;
mod inn;
mod live;
mod search;
