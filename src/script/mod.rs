//! The rhai engine, and the values that scripts work on.
//!
//! rhai runs the variables, loops, closures and plain arithmetic of a lowered template. Lists,
//! maps, data and numbers that keep a spelling are pet's own values, which are shared until they
//! are changed. Lowering turns their uses into [`formula`]s, which an [`intrinsic`] works out.

mod access;
mod calling;
mod change;
mod compare;
mod constants;
mod dispatch;
mod effects;
mod errors;
mod evaluate;
pub mod formula;
mod function;
pub mod intrinsic;
mod operators;
mod path;
mod raising;
mod runtime;
mod switch;
mod value;

use std::rc::Rc;

use rhai::packages::{Package, StandardPackage};
use rhai::{Dynamic, Engine, Module};

use crate::diagnostic::MAX_NESTING;
pub use constants::Constants;
pub use dispatch::usual_names;
pub use effects::Effect;
pub use errors::{Declared, diagnose};
pub use function::{Definition, Function, variable_name};
use raising::Raised;
pub use raising::{RhaiResult, raise};
pub use runtime::Host;
use runtime::Runtime;
pub use value::convert::{print, to_value};
pub use value::from_value;

/// rhai counts a call of a method or a closure three times, since it passes through an intrinsic.
const MAX_CALL_LEVELS: usize = MAX_NESTING * 3;

/// rhai counts each bracket of the lowered script up to four times.
const MAX_EXPRESSION_LEVELS: usize = MAX_NESTING * 24;

thread_local! {
    /// rhai's own functions take longer to register than most templates take to run, so a thread
    /// does it once.
    static STANDARD: Rc<Module> = StandardPackage::new().as_shared_module();
}

/// An engine for the scripts of one document.
pub fn engine(host: Rc<dyn Host>) -> Engine {
    let runtime = Rc::new(Runtime::new(host, dispatch::call));
    let mut engine = Engine::new_raw();
    engine
        .register_global_module(crate::world::budget::unmetered(|| STANDARD.with(Rc::clone)))
        .set_module_resolver(rhai::module_resolvers::DummyModuleResolver)
        .set_max_strings_interned(0)
        .set_max_call_levels(MAX_CALL_LEVELS)
        .set_max_expr_depths(MAX_EXPRESSION_LEVELS, MAX_EXPRESSION_LEVELS);
    intrinsic::register(&mut engine, &runtime);
    // rhai's own count starts again in each callback, and its limits on sizes make `push` quadratic.
    engine.on_progress(move |_| {
        let problem = runtime.count_operation().err()?;
        Some(Dynamic::from(Raised(problem)))
    });
    engine
}
