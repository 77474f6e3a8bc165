//! One use of a symbol or a gameplay tag.

use crate::data::Text;
use crate::ue::model::declare::{model, words};

words!(UseKind {
    #[default]
    Call = "call",
    Read = "read",
    Set = "set",
    Override = "override",
    Bind = "bind",
    Cast = "cast",
    Tag = "tag"
});

/// What an asset does with a member, a class or a tag. Like nodes in one graph are one use.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Use {
    /// The name of the asset.
    pub asset: Text,
    pub package: Text,
    /// The name of the graph. `None` for a value outside the graphs.
    pub graph: Option<Text>,
    pub kind: UseKind,
    /// The function, variable, dispatcher, value or tag. For a cast, the class.
    pub member: Text,
    /// The title of the node, or the name of the setting, component or row.
    pub place: Text,
}
model!(
    Use,
    "a use",
    prints(asset),
    asset,
    package,
    graph,
    kind,
    member,
    place
);
