//! The editor's index for Find in Blueprints, which is the only place where a node's title is stored.
//!
//! It is a table of texts and then JSON, in which each key and string is the number of a text.

use std::collections::HashMap;
use std::io::Cursor;

use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::input::{Input, Problem, Result, size};
use super::properties::Decoder;
use crate::data::Text;

/// The registry tag from UE 4.11 on, which starts with a version, and the one before it.
pub const TAGS: [&str; 2] = [VERSIONED_TAG, "FiB"];
const VERSIONED_TAG: &str = "FiBData";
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

/// The keys of the JSON that are read. Most of it is under others.
#[derive(Clone, Copy, PartialEq)]
enum Key {
    Graphs,
    Name,
    Nodes,
    NodeGuid,
    Pins,
}

impl Key {
    fn of(text: &str) -> Option<Self> {
        match text {
            "Uber" | "Functions" | "Macros" | "Sub" => Some(Self::Graphs),
            "Name" => Some(Self::Name),
            "Nodes" => Some(Self::Nodes),
            "NodeGuid" => Some(Self::NodeGuid),
            "Pins" => Some(Self::Pins),
            _ => None,
        }
    }
}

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
    let mut json = serde_json::Deserializer::from_str(rest);
    let root = Table(&texts).deserialize(&mut json);
    let root = root.map_err(|_| UNREADABLE)?;
    Ok(root.list(Key::Graphs).map(graph).collect())
}

fn graph(graph: &Json) -> IndexedGraph {
    IndexedGraph {
        name: graph.text(Key::Name),
        nodes: graph.list(Key::Nodes).map(node).collect(),
    }
}

fn node(node: &Json) -> IndexedNode {
    IndexedNode {
        id: node.text(Key::NodeGuid),
        title: node.text(Key::Name),
        labels: node
            .list(Key::Pins)
            .map(|pin| pin.text(Key::Name))
            .collect(),
    }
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

/// The part of the JSON that is read, with its numbers looked up in the table.
enum Json<'t> {
    Text(&'t Text),
    List(Vec<Json<'t>>),
    /// It can repeat a key.
    Object(Vec<(Key, Json<'t>)>),
    Other,
}

impl Json<'_> {
    fn values(&self, key: Key) -> impl Iterator<Item = &Self> {
        let entries = match self {
            Self::Object(entries) => entries.as_slice(),
            _ => &[],
        };
        let with_key = entries.iter().filter(move |(own, _)| *own == key);
        with_key.map(|(_, value)| value)
    }

    fn list(&self, key: Key) -> impl Iterator<Item = &Self> {
        self.values(key).flat_map(|value| match value {
            Self::List(items) => items.as_slice(),
            _ => &[],
        })
    }

    /// Empty when there is none.
    fn text(&self, key: Key) -> Text {
        match self.values(key).next() {
            Some(Self::Text(text)) => Text::clone(text),
            _ => Text::default(),
        }
    }
}

/// Reads [`Json`] with the help of the table.
#[derive(Clone, Copy)]
struct Table<'t>(&'t Texts);

impl<'de, 't> DeserializeSeed<'de> for Table<'t> {
    type Value = Json<'t>;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> std::result::Result<Json<'t>, D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de, 't> Visitor<'de> for Table<'t> {
    type Value = Json<'t>;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("a search index")
    }

    fn visit_str<E>(self, number: &str) -> std::result::Result<Json<'t>, E> {
        let text = number.parse().ok().and_then(|it: i32| self.0.get(&it));
        Ok(text.map_or(Json::Other, Json::Text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<Json<'t>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self)? {
            items.push(item);
        }
        Ok(Json::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Json<'t>, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = map.next_key_seed(self)? {
            if let Json::Text(text) = key
                && let Some(key) = Key::of(text)
            {
                entries.push((key, map.next_value_seed(self)?));
            } else {
                map.next_value::<IgnoredAny>()?;
            }
        }
        Ok(Json::Object(entries))
    }

    fn visit_bool<E>(self, _: bool) -> std::result::Result<Json<'t>, E> {
        Ok(Json::Other)
    }

    fn visit_i64<E>(self, _: i64) -> std::result::Result<Json<'t>, E> {
        Ok(Json::Other)
    }

    fn visit_u64<E>(self, _: u64) -> std::result::Result<Json<'t>, E> {
        Ok(Json::Other)
    }

    fn visit_f64<E>(self, _: f64) -> std::result::Result<Json<'t>, E> {
        Ok(Json::Other)
    }

    fn visit_unit<E>(self) -> std::result::Result<Json<'t>, E> {
        Ok(Json::Other)
    }
}
