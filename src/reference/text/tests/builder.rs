//! Makes graphs from a few words.

use std::sync::Arc;

use crate::data::Value;
use crate::reference::text::code::Page;
use crate::reference::text::{EnumNames, graphs};
use crate::ue::asset::PinType;
use crate::ue::blueprint::{Blueprint, Direction, Graph, Link, Member, Node, Pin};

pub const MATH: &str = "/Script/Engine.KismetMathLibrary";
pub const MACROS: &str = "/Engine/EditorBlueprintResources/StandardMacros.StandardMacros";

#[derive(Clone, Default)]
pub struct Builder {
    pub nodes: Vec<Node>,
}

impl Builder {
    /// `pins` has a comma between pins. Each is `<` or `>`, then `!` for execution, `~` for a pose or nothing
    /// for a number, then its name, and maybe `=` and a default.
    pub fn add(&mut self, class: &str, title: &str, pins: &str) -> usize {
        let at = self.nodes.len();
        self.nodes.push(Node {
            id: format!("{at:032X}").into(),
            object: format!("Node_{at}").into(),
            class: class.into(),
            title: title.into(),
            enabled: true,
            pins: pins
                .split(", ")
                .filter(|it| !it.is_empty())
                .map(pin)
                .collect(),
            ..Node::default()
        });
        at
    }

    pub fn member(&mut self, at: usize, owner: Option<&str>, name: &str) -> usize {
        self.nodes[at].member = Some(Arc::new(Member {
            owner: owner.map(Into::into),
            name: name.into(),
            is_local: false,
        }));
        at
    }

    pub fn event(&mut self, name: &str, more: &str) -> usize {
        let pins = format!(">OutputDelegate, >!then, {more}");
        let at = self.add("K2Node_Event", &format!("Event {name}"), &pins);
        self.member(at, None, name)
    }

    pub fn call(&mut self, name: &str, more: &str) -> usize {
        let at = self.add(
            "K2Node_CallFunction",
            name,
            &format!("<!execute, >!then, {more}"),
        );
        self.member(at, None, name)
    }

    pub fn pure(&mut self, name: &str, inputs: &str) -> usize {
        self.add(
            "K2Node_CallFunction",
            name,
            &format!(">ReturnValue, {inputs}"),
        )
    }

    pub fn get(&mut self, name: &str) -> usize {
        let at = self.add(
            "K2Node_VariableGet",
            &format!("Get {name}"),
            &format!(">{name}"),
        );
        self.member(at, None, name)
    }

    pub fn branch(&mut self, condition: usize) -> usize {
        let at = self.add(
            "K2Node_IfThenElse",
            "Branch",
            "<!execute, <Condition, >!then, >!else",
        );
        self.feed(condition, at, "Condition");
        at
    }

    pub fn operator(&mut self, function: &str, left: usize, right: usize) -> usize {
        let at = self.pure(function, "<A, <B");
        self.feed(left, at, "A");
        self.feed(right, at, "B");
        self.member(at, Some(MATH), function)
    }

    pub fn standard_macro(&mut self, name: &str, pins: &str) -> usize {
        let at = self.add("K2Node_MacroInstance", name, pins);
        self.member(at, Some(MACROS), name)
    }

    pub fn set(&mut self, at: usize, settings: Vec<(&str, Value)>) {
        self.nodes[at].settings = Value::map(settings);
    }

    pub fn pin(&mut self, at: usize, name: &str) -> &mut Pin {
        let mut pins = self.nodes[at].pins.iter_mut();
        Arc::make_mut(pins.find(|pin| *pin.name == *name).unwrap())
    }

    pub fn wire(&mut self, from: usize, output: &str, to: usize, input: &str) {
        let find = |at: usize, name: &str, is_output| {
            let mut pins = self.nodes[at].pins.iter();
            pins.position(|pin| *pin.name == *name && pin.is_output() == is_output)
                .unwrap()
        };
        self.join([
            (from, find(from, output, true)),
            (to, find(to, input, false)),
        ]);
    }

    /// Each end is the position of a node and of its pin.
    pub fn join(&mut self, [one, other]: [(usize, usize); 2]) {
        for ((node, pin), (node_at, pin_at)) in [(one, other), (other, one)] {
            let link = Link {
                node_at,
                pin_at: Some(pin_at),
                ..Link::default()
            };
            Arc::make_mut(&mut self.nodes[node].pins[pin])
                .links
                .push(Arc::new(link));
        }
    }

    /// From the first output of a node.
    pub fn feed(&mut self, from: usize, to: usize, input: &str) {
        let output = self.nodes[from].pins.iter().find(|pin| pin.is_output());
        self.wire(from, &output.unwrap().name.clone(), to, input);
    }

    pub fn chain(&mut self, steps: &[usize]) {
        for pair in steps.windows(2) {
            self.wire(pair[0], "then", pair[1], "execute");
        }
    }

    /// As the reader leaves a node that it cannot decode.
    pub fn damage(&mut self, at: usize) {
        self.nodes[at].pins.clear();
        self.nodes[at].undecoded = Some("a pin has no type".into());
        self.change_links(|link| link.pin_at = link.pin_at.filter(|_| link.node_at != at));
    }

    pub fn change_links(&mut self, change: impl Fn(&mut Link)) {
        for pin in self.nodes.iter_mut().flat_map(|node| &mut node.pins) {
            for link in &mut Arc::make_mut(pin).links {
                change(Arc::make_mut(link));
            }
        }
    }

    pub fn graph(&self, path: &str, class: &str) -> Arc<Graph> {
        Arc::new(Graph {
            name: path.into(),
            path: path.into(),
            class: class.into(),
            nodes: self.nodes.iter().cloned().map(Arc::new).collect(),
            ..Graph::default()
        })
    }

    /// The text of a Blueprint with only this graph, without the heading.
    pub fn text(&self) -> String {
        let whole = text_of(vec![self.graph("G", "EdGraph")]);
        let lines = whole
            .lines()
            .skip(1)
            .map(|it| it.strip_prefix("  ").unwrap_or(it));
        lines.collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub fn reads(&self, expected: &str) {
        let text = self.text();
        assert!(text == expected.trim(), "it reads:\n{text}");
    }
}

pub fn text_of(graphs: Vec<Arc<Graph>>) -> String {
    let blueprint = Blueprint {
        graphs,
        ..Blueprint::default()
    };
    let mut page = Page::default();
    graphs::all(&mut page, &blueprint, EnumNames::Stored);
    page.finish()
}

pub fn pin_type(category: &str, ty: &str) -> PinType {
    PinType {
        category: category.into(),
        ty: ty.into(),
        ..PinType::default()
    }
}

fn pin(words: &str) -> Arc<Pin> {
    let (way, rest) = words.split_at(1);
    let (rest, default) = rest.split_once('=').unwrap_or((rest, ""));
    let ty = match rest.chars().next() {
        Some('!') => pin_type("exec", "exec"),
        Some('~') => pin_type("struct", "PoseLink"),
        _ => pin_type("int", "int"),
    };
    Arc::new(Pin {
        name: rest.trim_start_matches(['!', '~']).into(),
        direction: if way == ">" {
            Direction::Out
        } else {
            Direction::In
        },
        ty,
        default: (!default.is_empty()).then(|| default.into()),
        ..Pin::default()
    })
}
