//! The editor's index for Find in Blueprints, which is the only place where a node's title is stored.
//!
//! It is a table of texts and then JSON, in which each key and string is the number of a text.

use std::collections::HashMap;
use std::io::Cursor;

use serde::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::input::{Input, Problem, Result, size};
use super::properties::Decoder;
use crate::data::Text;

/// The registry tag from UE 4.11 on, which starts with a version, and the one before it.
pub const TAGS: [&str; 2] = [VERSIONED_TAG, "FiB"];
const VERSIONED_TAG: &str = "FiBData";
const GRAPH_LISTS: [&str; 4] = ["Uber", "Functions", "Macros", "Sub"];
const UNREADABLE: Problem = Problem::Damaged("its search index cannot be read");

/// A graph as the index lists it.
pub struct IndexedGraph {
    /// As the editor shows it.
    pub name: Text,
    pub nodes: Vec<IndexedNode>,
}

/// A node as the index lists it.
pub struct IndexedNode {
    pub id: Text,
    pub title: Text,
    /// Of the pins that show, in order.
    pub labels: Vec<Text>,
}

type Texts = HashMap<i32, Text, foldhash::fast::RandomState>;

/// `packed` is the value of the registry's `tag`.
pub fn read(decoder: &Decoder, tag: &str, packed: &str) -> Result<Vec<IndexedGraph>> {
    let mut rest = packed;
    if tag == VERSIONED_TAG {
        unpack(&mut rest, size::INT32 as usize)?;
    }
    let table_size = unpack(&mut rest, size::INT32 as usize)?;
    let table_size = u32::from_le_bytes(table_size.try_into().map_err(|_| UNREADABLE)?);
    let table = unpack(&mut rest, table_size as usize)?;
    let texts = texts(decoder, &table).map_err(|_| UNREADABLE)?;
    let root: Json = serde_json::from_str(rest).map_err(|_| UNREADABLE)?;

    let index = Index { texts };
    let graphs = GRAPH_LISTS.iter().flat_map(|key| index.list(&root, key));
    Ok(graphs.map(|graph| index.graph(graph)).collect())
}

/// Takes `count` bytes from the start of `packed`, where each is a character that is greater by one.
fn unpack(packed: &mut &str, count: usize) -> Result<Vec<u8>> {
    let mut characters = packed.chars();
    let mut bytes = Vec::with_capacity(count.min(packed.len()));
    for _ in 0..count {
        let character = characters.next().ok_or(UNREADABLE)?;
        let byte = u8::try_from(u32::from(character).wrapping_sub(1));
        bytes.push(byte.map_err(|_| UNREADABLE)?);
    }
    *packed = characters.as_str();
    Ok(bytes)
}

fn texts(decoder: &Decoder, table: &[u8]) -> Result<Texts> {
    let mut bytes = Cursor::new(table);
    let mut input = Input::new(&mut bytes, table.len() as u64);
    let entries = input.array(2 * size::INT32, |input| {
        Ok((input.i32()?, decoder.text(input, 0)?.into()))
    })?;
    Ok(entries.into_iter().collect())
}

/// Reads the JSON with the help of its table.
struct Index {
    texts: Texts,
}

impl Index {
    fn graph(&self, graph: &Json) -> IndexedGraph {
        let nodes = self.list(graph, "Nodes");
        IndexedGraph {
            name: self.text(graph, "Name"),
            nodes: nodes.map(|node| self.node(node)).collect(),
        }
    }

    fn node(&self, node: &Json) -> IndexedNode {
        let pins = self.list(node, "Pins");
        IndexedNode {
            id: self.text(node, "NodeGuid"),
            title: self.text(node, "Name"),
            labels: pins.map(|pin| self.text(pin, "Name")).collect(),
        }
    }

    /// An object can repeat a key.
    fn values<'j>(&self, object: &'j Json, key: &str) -> impl Iterator<Item = &'j Json> {
        let entries = match object {
            Json::Object(entries) => entries.as_slice(),
            _ => &[],
        };
        entries
            .iter()
            .filter(move |(number, _)| self.texts.get(number).is_some_and(|it| **it == *key))
            .map(|(_, value)| value)
    }

    fn list<'j>(&self, object: &'j Json, key: &str) -> impl Iterator<Item = &'j Json> {
        self.values(object, key).flat_map(|value| match value {
            Json::List(items) => items.as_slice(),
            _ => &[],
        })
    }

    /// Empty when there is none.
    fn text(&self, object: &Json, key: &str) -> Text {
        match self.values(object, key).next() {
            Some(Json::Text(number)) => self.texts.get(number).cloned().unwrap_or_default(),
            _ => Text::default(),
        }
    }
}

/// JSON whose keys and strings are numbers in the table.
enum Json {
    Text(i32),
    List(Vec<Json>),
    Object(Vec<(i32, Json)>),
    Other,
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(json: D) -> std::result::Result<Self, D::Error> {
        json.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("a search index")
    }

    fn visit_str<E>(self, text: &str) -> std::result::Result<Json, E> {
        Ok(text.parse().map_or(Json::Other, Json::Text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<Json, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element()? {
            items.push(item);
        }
        Ok(Json::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Json, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = map.next_key()? {
            if let Json::Text(number) = key {
                entries.push((number, map.next_value()?));
            } else {
                map.next_value::<IgnoredAny>()?;
            }
        }
        Ok(Json::Object(entries))
    }

    fn visit_bool<E>(self, _: bool) -> std::result::Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_i64<E>(self, _: i64) -> std::result::Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_u64<E>(self, _: u64) -> std::result::Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_f64<E>(self, _: f64) -> std::result::Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_unit<E>(self) -> std::result::Result<Json, E> {
        Ok(Json::Other)
    }
}
