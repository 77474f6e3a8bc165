//! The node of a function that starts an async action or an ability task. Its outputs are that object's delegates.

use super::event::delegate_pins;
use super::pins::Scope;
use super::signature::{Signature, meta};
use crate::reference::drawing::{Look, Node, Pin};
use crate::ue::index::{Entry, Index, Item};
use crate::ue::model::{Direction, Property};

/// A class of the engine from which tasks derive. A project's index has only its name.
struct EngineBase {
    /// The names of the engine's own subclasses start with it too.
    name: &'static str,
    /// Its `ExposedAsyncProxy`.
    proxy: Option<&'static str>,
}

const fn base(name: &'static str, proxy: Option<&'static str>) -> EngineBase {
    EngineBase { name, proxy }
}

const ENGINE_BASES: [EngineBase; 7] = [
    base("UBlueprintAsyncActionBase", None),
    base("UOnlineBlueprintCallProxyBase", None),
    base("UCancellableAsyncAction", Some("AsyncAction")),
    base("UAbilityAsync", Some("AsyncAction")),
    base("UGameplayTask", Some("AsyncTask")),
    base("UAbilityTask", Some("AsyncTask")),
    base("UAITask", Some("AsyncTask")),
];

/// The class of the object that a function starts.
struct Task<'a> {
    index: &'a Index,
    /// The class and its parents, nearest first, as far as they are indexed.
    classes: Vec<&'a Entry>,
    engine_base: Option<&'static EngineBase>,
}

/// A multicast delegate of a task.
struct Output<'a> {
    property: &'a Property,
    scope: Scope<'a>,
}

/// `None` for a function that starts no task.
pub fn node(signature: &Signature) -> Option<Node> {
    let function = signature.function;
    if !function.symbol.meta.has("BlueprintInternalUseOnly") {
        return None;
    }
    let returned = signature.returned()?;
    let task = Task::of(signature.scope.index, signature.scope.find(returned)?);
    let delegates = task.delegates();
    let is_factory = task.engine_base.is_some() && function.modifiers.contains(&"static");
    if delegates.is_empty() && !is_factory {
        return None;
    }

    let mut node = Node::new(&function.label(), Look::Call);
    node.is_latent = true;
    node.inputs.push(Pin::execution(""));
    let has_then = !task.has_meta("HideThen");
    if has_then {
        node.outputs.push(Pin::execution(""));
    }
    if let Some(name) = task.proxy() {
        node.outputs.push(signature.scope.pin(name, returned));
    }
    for param in signature.visible() {
        if param.direction != Direction::Out {
            node.inputs.push(signature.input(param));
        } else if has_then {
            node.outputs.push(signature.output(param));
        }
    }
    for delegate in &delegates {
        node.outputs
            .push(Pin::execution(&delegate.property.label()));
    }
    // The first delegate alone decides which values come out.
    if let Some(first) = delegates.first() {
        let data = delegate_pins(&first.scope, &first.property.ty);
        node.outputs.extend(data.unwrap_or_default());
    }
    Some(node)
}

impl<'a> Task<'a> {
    fn of(index: &'a Index, class: &'a Entry) -> Self {
        let mut task = Self {
            index,
            classes: vec![class],
            engine_base: None,
        };
        for (name, parent) in index.ancestors(class) {
            task.classes.extend(parent);
            let known = ENGINE_BASES.iter().find(|it| name.starts_with(it.name));
            task.engine_base = task.engine_base.or(known);
        }
        task
    }

    fn has_meta(&self, key: &str) -> bool {
        let mut classes = self.classes.iter();
        classes.any(|class| meta(class.symbol(), key).is_some())
    }

    /// The name of the pin that gives the object itself, if there is one.
    fn proxy(&self) -> Option<&str> {
        const KEY: &str = "ExposedAsyncProxy";
        self.classes
            .iter()
            .filter_map(|class| meta(class.symbol(), KEY)?.as_str())
            .find(|name| !name.is_empty())
            .or_else(|| self.engine_base?.proxy)
            .or_else(|| self.has_meta(KEY).then_some("AsyncTaskProxy"))
    }

    /// Its own first, then those of each parent.
    fn delegates(&self) -> Vec<Output<'a>> {
        let mut found = Vec::new();
        for class in &self.classes {
            for property in class.as_type().into_iter().flat_map(|ty| &ty.properties) {
                let scope = Scope::of(self.index, class.header, &property.symbol);
                let is_multicast = match scope.find(&property.ty).map(|entry| &entry.item) {
                    Some(Item::Delegate(delegate)) => delegate.multicast,
                    _ => super::is_dispatcher(property),
                };
                if property.symbol.reflected && is_multicast {
                    found.push(Output { property, scope });
                }
            }
        }
        found
    }
}
