//! Reading the nodes of one graph, and following their wires.

use std::sync::Arc;

use foldhash::HashMap;

use super::graph::{Direction, Link, Node, Pin};
use super::members;
use crate::data::{Text, Value};
use crate::ue::asset::{Objects, PinId, Problem, Reference, StoredPin, text_of};

/// The size of a comment box that stores none.
const COMMENT_WIDTH: i64 = 400;
const COMMENT_HEIGHT: i64 = 100;

/// The properties that become fields of a [`Node`].
const FIELDS: [&str; 10] = [
    "NodeGuid",
    "NodePosX",
    "NodePosY",
    "NodeWidth",
    "NodeHeight",
    "NodeComment",
    "EnabledState",
    "bIsNodeEnabled",
    "bUserSetEnabledState",
    "AdvancedPinDisplay",
];

/// What the editor keeps on a node for itself: the last compile's messages, how it was shown, and which pins to make.
const BOOKKEEPING: [&str; 13] = [
    "ErrorType",
    "ErrorMsg",
    "bHasCompilerMessage",
    "NodeUpgradeMessage",
    "bCommentBubblePinned",
    "bCommentBubbleVisible",
    "bCommentBubbleVisible_InDetailsPanel",
    "bCanRenameNode",
    "bCanResizeNode",
    "CommentDepth",
    "ShowPinForProperties",
    "DeprecatedPins",
    "Pins",
];

/// Where the pins of a graph are, by position.
struct Places {
    nodes: HashMap<Reference, usize>,
    pins: HashMap<PinId, usize>,
}

/// A node for each object, in order. They have no titles yet, and a pin has a label only if it stores one.
pub fn read(objects: &mut Objects, listed: &[Reference]) -> Vec<Node> {
    let mut nodes = Vec::with_capacity(listed.len());
    let mut stored = Vec::with_capacity(listed.len());
    for object in listed {
        let mut node = Node {
            object: objects.name(*object),
            class: objects.class_name(*object),
            enabled: true,
            settings: Value::map::<&str>([]),
            ..Node::default()
        };
        let pins = fill(objects, *object, &mut node).and_then(|()| objects.pins(*object));
        node.undecoded = pins.as_ref().err().map(|problem| problem.cause().into());
        stored.push(pins.unwrap_or_default());
        nodes.push(node);
    }

    let each_pin = stored.iter().flat_map(|pins| pins.iter().enumerate());
    let places = Places {
        nodes: listed.iter().copied().zip(0..).collect(),
        pins: each_pin.map(|(at, pin)| (pin.id, at)).collect(),
    };
    let link = |far: &PinId| {
        let node_at = *places.nodes.get(&far.node)?;
        let pin_at = places.pins.get(far).copied();
        let far_pin = pin_at.and_then(|at| stored[node_at].get(at));
        // The editor, too, drops a wire to a pin that is gone.
        if far_pin.is_none() && nodes[node_at].undecoded.is_none() {
            return None;
        }
        Some(Arc::new(Link {
            node: nodes[node_at].id.clone(),
            pin: far_pin.map(|pin| pin.name.clone()),
            node_at,
            pin_at: far_pin.and(pin_at),
        }))
    };
    let mut linked = Vec::with_capacity(stored.len());
    for pins in &stored {
        let mut made = Vec::with_capacity(pins.len());
        for stored in pins {
            let parent = stored.parent.and_then(|it| places.pins.get(&it).copied());
            made.push(Arc::new(Pin {
                // A parent stands before its members, which also rules out a circle.
                parent: parent.filter(|at| *at < made.len()),
                links: stored.links.iter().filter_map(link).collect(),
                ..pin(stored)
            }));
        }
        linked.push(made);
    }
    for (node, pins) in nodes.iter_mut().zip(linked) {
        node.pins = pins;
    }
    nodes
}

fn fill(objects: &mut Objects, object: Reference, node: &mut Node) -> Result<(), Problem> {
    let tags = objects.settings(object, &|name| !BOOKKEEPING.contains(&name))?;
    let ends_with =
        |key: &str, end: &str| tags.at(key).as_str().is_some_and(|it| it.ends_with(end));
    // The engine keeps these in 32 bits, so sums of them cannot overflow.
    let coordinate = |key: &str| {
        tags.at(key)
            .as_int()
            .filter(|it| i32::try_from(*it).is_ok())
    };
    node.id = text_of(tags.at("NodeGuid")).unwrap_or_else(|| "0".repeat(32).into());
    node.x = coordinate("NodePosX").unwrap_or(0);
    node.y = coordinate("NodePosY").unwrap_or(0);
    if node.is_comment_box() {
        node.width = coordinate("NodeWidth").or(Some(COMMENT_WIDTH));
        node.height = coordinate("NodeHeight").or(Some(COMMENT_HEIGHT));
    }
    let comment = tags.at("NodeComment").as_str();
    node.comment = comment.filter(|it| !it.is_empty()).map(Text::from);
    node.enabled = !ends_with("EnabledState", "Disabled")
        && !matches!(tags.at("bIsNodeEnabled"), Value::Bool(false));
    node.is_development_only = ends_with("EnabledState", "DevelopmentOnly")
        && matches!(tags.at("bUserSetEnabledState"), Value::Bool(true));
    node.shows_advanced = ends_with("AdvancedPinDisplay", "Shown");

    if let Value::Map(stored) = tags {
        let mut settings = Arc::unwrap_or_clone(stored);
        settings
            .entries
            .retain(|name, _| !FIELDS.contains(&&**name));
        node.settings = settings.into();
    }
    node.member = members::of(&node.class, &node.settings).map(Arc::new);
    Ok(())
}

fn pin(stored: &StoredPin) -> Pin {
    Pin {
        name: stored.name.clone(),
        label: stored.friendly_name.clone().unwrap_or_default(),
        direction: if stored.is_output {
            Direction::Out
        } else {
            Direction::In
        },
        ty: stored.ty.clone(),
        default: stored.default.clone(),
        generated_default: stored.generated_default.clone(),
        hidden: stored.is_hidden,
        advanced: stored.is_advanced,
        orphaned: stored.is_orphaned,
        parent: None,
        links: Vec::new(),
    }
}
