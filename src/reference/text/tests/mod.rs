mod animation;
mod builder;
mod generated;
mod logic;
mod values;
mod wording;
