//! Describes a graph, and writes its nodes and pins as the editor stores them.

use super::{Fields, Package, Stored, guid, int, string, text};

/// A pin's type in words: `exec`, `real double`, `object /Script/Engine.Actor`, `array int`, `ref int`, `const ref string`.
#[derive(Clone, Copy)]
pub struct Type(pub &'static str);

impl Type {
    pub(super) fn bytes(self, package: &mut Package) -> Vec<u8> {
        let has = |word: &str| self.0.split(' ').any(|it| it == word);
        let is_part = |word: &&str| !["array", "ref", "const"].contains(word);
        let mut words = self.0.split(' ').filter(is_part);
        let category = package.name(words.next().unwrap());
        let (sub_category, object) = match words.next() {
            Some(path) if path.starts_with('/') => ("None", package.import(path)),
            word => (word.unwrap_or("None"), 0),
        };
        [
            category,
            package.name(sub_category),
            int(object),
            vec![u8::from(has("array"))],
            int(has("ref").into()),
            vec![0; 32],
            int(has("const").into()),
        ]
        .concat()
    }
}

#[derive(Clone)]
pub struct Pin {
    pub name: &'static str,
    pub is_output: bool,
    pub ty: Type,
    pub default: &'static str,
    pub is_hidden: bool,
}

#[derive(Clone)]
pub struct Node {
    /// Its class in the module `BlueprintGraph`.
    pub class: &'static str,
    /// What the search index calls it.
    pub title: &'static str,
    pub fields: Fields,
    pub pins: Vec<Pin>,
    /// Its pins are cut off, as if a plugin stored them in a way of its own.
    pub is_damaged: bool,
    pub inner: Option<Box<Graph>>,
}

impl Node {
    pub fn new(class: &'static str, title: &'static str, x: i32, y: i32) -> Self {
        Self {
            class,
            title,
            fields: vec![("NodePosX", Stored::Int(x)), ("NodePosY", Stored::Int(y))],
            pins: Vec::new(),
            is_damaged: false,
            inner: None,
        }
    }

    pub fn with(mut self, name: &'static str, value: Stored) -> Self {
        self.fields.push((name, value));
        self
    }

    /// Stores a member reference under `key`. With an `owner` of 0, the member is the Blueprint's own.
    pub fn member(self, key: &'static str, owner: i32, name: &'static str) -> Self {
        let context = match owner {
            0 => ("bSelfContext", Stored::Bool(true)),
            _ => ("MemberParent", Stored::Object(owner)),
        };
        let fields = vec![context, ("MemberName", Stored::Name(name))];
        self.with(key, Stored::Struct("MemberReference", fields))
    }

    pub fn input(self, name: &'static str, ty: &'static str, default: &'static str) -> Self {
        self.pin(name, false, ty, default)
    }

    pub fn output(self, name: &'static str, ty: &'static str) -> Self {
        self.pin(name, true, ty, "")
    }

    /// Gives it the two execution pins of a step.
    pub fn step(self) -> Self {
        self.input("execute", "exec", "").output("then", "exec")
    }

    /// Hides the last pin.
    pub fn hidden(mut self) -> Self {
        self.pins.last_mut().unwrap().is_hidden = true;
        self
    }

    fn pin(
        mut self,
        name: &'static str,
        is_output: bool,
        ty: &'static str,
        default: &'static str,
    ) -> Self {
        self.pins.push(Pin {
            name,
            is_output,
            ty: Type(ty),
            default,
            is_hidden: false,
        });
        self
    }
}

/// A node's position in its graph, and a pin's in that node.
#[derive(Clone, Copy, PartialEq)]
struct End {
    node: usize,
    pin: usize,
}

#[derive(Clone)]
pub struct Graph {
    pub name: &'static str,
    pub nodes: Vec<Node>,
    wires: Vec<[End; 2]>,
}

impl Graph {
    pub fn new(name: &'static str) -> Self {
        Self {
            name,
            nodes: Vec::new(),
            wires: Vec::new(),
        }
    }

    pub fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// `area` is x, y, width and height.
    pub fn comment(&mut self, text: &'static str, area: [i32; 4]) -> usize {
        let node = Node::new("EdGraphNode_Comment", "Comment", area[0], area[1])
            .with("NodeWidth", Stored::Int(area[2]))
            .with("NodeHeight", Stored::Int(area[3]))
            .with("NodeComment", Stored::String(text));
        self.add(node)
    }

    pub fn wire(&mut self, from: usize, output: &str, to: usize, input: &str) {
        let end = |node: usize, name: &str, is_output: bool| {
            let is_it = |pin: &Pin| pin.name == name && pin.is_output == is_output;
            let pin = self.nodes[node].pins.iter().position(is_it).expect(name);
            End { node, pin }
        };
        self.wires
            .push([end(from, output, true), end(to, input, false)]);
    }

    /// Joins steps, each after the one before.
    pub fn chain(&mut self, steps: &[usize]) {
        for pair in steps.windows(2) {
            self.wire(pair[0], "then", pair[1], "execute");
        }
    }

    /// The GUID of a node. Its first digits are its position, and the rest come from the graph's name.
    pub(super) fn node_id(&self, at: usize) -> u128 {
        let name = self
            .name
            .bytes()
            .fold(0u64, |sum, byte| sum.wrapping_mul(31) ^ u64::from(byte));
        (at as u128 + 1) << 96 | u128::from(name)
    }

    /// Stores it inside `outer`.
    pub(super) fn write(&self, package: &mut Package, outer: i32) -> i32 {
        let class = package.import("/Script/Engine.EdGraph");
        let graph = package.reserve(class, outer, self.name);
        let mut objects = Vec::new();
        for (at, node) in self.nodes.iter().enumerate() {
            let class = package.import(&format!("/Script/BlueprintGraph.{}", node.class));
            objects.push(package.reserve(class, graph, &format!("{}_{at}", node.class)));
        }
        for (at, node) in self.nodes.iter().enumerate() {
            let mut fields = node.fields.clone();
            fields.push(("NodeGuid", Stored::Guid(self.node_id(at))));
            if let Some(inner) = &node.inner {
                fields.push((
                    "BoundGraph",
                    Stored::Object(inner.write(package, objects[at])),
                ));
            }
            let mut pins = [int(0), int(node.pins.len() as i32)].concat();
            for pin in 0..node.pins.len() {
                pins.extend(self.pin_bytes(package, &objects, End { node: at, pin }));
            }
            if node.is_damaged {
                pins.truncate(pins.len() - 30);
            }
            package.fill(objects[at], &fields, &pins);
        }
        package.fill(graph, &vec![("Nodes", Stored::Objects(objects))], &int(0));
        graph
    }

    fn pin_bytes(&self, package: &mut Package, objects: &[i32], own: End) -> Vec<u8> {
        let id = |end: End| [int(objects[end.node]), guid(end.pin as u128 + 1)].concat();
        let mut links = Vec::new();
        for [from, to] in &self.wires {
            for (near, far) in [(from, to), (to, from)] {
                links.extend((*near == own).then(|| [int(0), id(*far)].concat()));
            }
        }
        let pin = &self.nodes[own.node].pins[own.pin];
        [
            [int(0), id(own), id(own)].concat(),
            [package.name(pin.name), text(""), string("")].concat(),
            vec![u8::from(pin.is_output)],
            pin.ty.bytes(package),
            [string(pin.default), string(""), int(0), text("")].concat(),
            [int(links.len() as i32), links.concat()].concat(),
            // No sub-pins, parent or pass-through.
            [int(0), int(1), int(1), guid(0)].concat(),
            int(pin.is_hidden.into()),
        ]
        .concat()
    }
}
