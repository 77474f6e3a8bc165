//! Writes the editor's index for Find in Blueprints, which holds the titles of nodes.

use super::graph::Graph;
use super::{int, text};

const VERSION: i32 = 3;

/// The texts that the JSON refers to by number.
#[derive(Default)]
struct Table(Vec<String>);

impl Table {
    fn key(&mut self, text: &str) -> String {
        self.0.push(text.to_owned());
        format!("\"{}\"", self.0.len() - 1)
    }

    fn entry(&mut self, key: &str, text: &str) -> String {
        format!("{}:{}", self.key(key), self.key(text))
    }

    fn graph(&mut self, graph: &Graph) -> String {
        let mut nodes = Vec::new();
        for (at, node) in graph.nodes.iter().enumerate() {
            let title = self.entry("Name", node.title);
            let id = self.entry("NodeGuid", &format!("{:032X}", graph.node_id(at)));
            nodes.push(format!("{{{title},{id}}}"));
        }
        let name = self.entry("Name", graph.name);
        format!("{{{name},{}:[{}]}}", self.key("Nodes"), nodes.join(","))
    }
}

pub fn pack<'a>(graphs: impl Iterator<Item = &'a Graph>) -> String {
    let mut table = Table::default();
    let graphs: Vec<String> = graphs.map(|graph| table.graph(graph)).collect();
    let json = format!("{{{}:[{}]}}", table.key("Functions"), graphs.join(","));

    let mut texts = int(table.0.len() as i32);
    for (key, source) in table.0.iter().enumerate() {
        texts.extend([int(key as i32), text(source)].concat());
    }
    let bytes = [int(VERSION), int(texts.len() as i32), texts].concat();
    let packed = bytes
        .iter()
        .map(|byte| char::from_u32(u32::from(*byte) + 1).unwrap());
    packed.chain(json.chars()).collect()
}
