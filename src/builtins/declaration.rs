//! What a macro's declaration holds, and what its code is given when it is called.

use std::path::PathBuf;
use std::sync::Arc;

use super::context::Context;
use super::deferred::Item;
use crate::data::{Arguments, Parameters, Value};
use crate::diagnostic::{Diagnostic, Place, Result, error};
use crate::world::paths::IGNORES_CASE;
use crate::world::{Reader, lock};

/// A built-in macro: how it is called, what the help says of it, and its code.
pub struct Macro {
    pub parameters: Parameters<'static>,
    pub help: Help,
    pub(super) run: fn(&Call) -> Result<Value>,
}

/// What the help says of a macro. The prose is Markdown.
pub struct Help {
    pub group: Group,
    /// One short sentence, for the list of all macros.
    pub summary: &'static str,
    pub details: &'static str,
    /// The lines of a template. A test renders it in `examples/lanterns`, with the files of `tests/help`.
    pub example: &'static [&'static str],
    /// The lines of the example's result. A last line `...` says that it is cut short.
    pub gives: &'static [&'static str],
}

/// A section of the help. They are shown in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Writing,
    Files,
    Text,
    Data,
    Checks,
    Headers,
    Assets,
    Library,
    Narrative,
    Live,
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Self::Writing => "Writing",
            Self::Files => "Files",
            Self::Text => "Structure and text",
            Self::Data => "Data",
            Self::Checks => "Checks",
            Self::Headers => "Unreal headers",
            Self::Assets => "Unreal assets",
            Self::Library => "The library, after use(\"ue/*\")",
            Self::Narrative => "Narrative",
            Self::Live => "Live data",
        }
    }
}

impl Macro {
    /// `place` finds the call in its template. That takes time, so it is asked only for a message.
    pub fn call(
        &self,
        context: &Arc<Context>,
        arguments: &[Value],
        place: &dyn Fn() -> Option<Place>,
    ) -> Result<Value> {
        (self.run)(&Call {
            context,
            arguments: self.parameters.bind(arguments)?,
            place,
        })
    }
}

/// One call of a macro. It gives the arguments by name.
pub(super) struct Call<'a> {
    pub context: &'a Arc<Context>,
    arguments: Arguments<'static>,
    place: &'a dyn Fn() -> Option<Place>,
}

impl std::ops::Deref for Call<'_> {
    type Target = Arguments<'static>;

    fn deref(&self) -> &Self::Target {
        &self.arguments
    }
}

impl Call<'_> {
    pub fn reader(&self) -> &Reader {
        &self.context.reader
    }

    /// The file that an argument names.
    pub fn path(&self, name: &str) -> Result<PathBuf> {
        Ok(self.typed_path(&self.text(name)?))
    }

    /// The files or folders that an argument names, as one text or as an array.
    pub fn paths(&self, name: &str) -> Result<Vec<PathBuf>> {
        let typed = self.texts(name)?;
        Ok(typed.iter().map(|path| self.typed_path(path)).collect())
    }

    /// Warns of a path that works only because this system ignores letter case.
    pub fn typed_path(&self, typed: &str) -> PathBuf {
        let reader = self.reader();
        let path = reader.path(typed);
        if IGNORES_CASE && let Some(right) = reader.respelled(&path) {
            let warning = error!("Linux would not find `{typed}`, for its letter case");
            self.warn(warning.hint(format!("did you mean `{}`?", reader.name(&right))));
        }
        path
    }

    /// Where the call stands in its template, when that is known.
    pub fn place(&self) -> Option<Place> {
        (self.place)()
    }

    /// Gives a warning that points at the call.
    pub fn warn(&self, warning: Diagnostic) {
        self.reader().warn(match self.place() {
            Some(place) => warning.at(place),
            None => warning,
        });
    }

    /// A placeholder for text that is known only when the document is complete.
    pub fn defer(&self, item: Item) -> String {
        lock(&self.context.deferred).marker(item)
    }
}
