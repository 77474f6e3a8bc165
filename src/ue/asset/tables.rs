//! The rows of data tables, curve tables and string tables, which follow the table's properties.

use super::input::{Input, Result, size};
use super::properties::Decoder;
use super::versions::fortnite_main;
use crate::data::{Map, Text, Value};

/// The column that holds a string table's text, named as in the editor's CSV.
const SOURCE_STRING: &str = "SourceString";

/// The kinds of asset that have rows.
#[derive(Clone, Copy)]
pub enum Table {
    Data,
    Curve,
    String,
}

impl Table {
    /// A subclass of DataTable can have any name, but has a `RowStruct` among its `settings`.
    pub fn of(class: &str, settings: &Map) -> Option<Self> {
        if class.ends_with("DataTable") || settings.entries.contains_key("RowStruct") {
            Some(Self::Data)
        } else if class.ends_with("CurveTable") {
            Some(Self::Curve)
        } else {
            (class == "StringTable").then_some(Self::String)
        }
    }

    /// A map from each row's name to a map of its columns.
    pub fn rows(self, decoder: &mut Decoder, input: &mut Input) -> Result<Value> {
        let rows = match self {
            Self::Data => {
                let count = input.count(2 * size::NAME)?;
                tagged_rows(decoder, input, count)?
            }
            Self::Curve => {
                let count = input.count(2 * size::NAME)?;
                // Simple or rich. Each row's tags say so too.
                let version = decoder.package.versions.fortnite_main;
                input.skip_if(version >= fortnite_main::SHRINK_CURVE_TABLE_SIZE, 1)?;
                tagged_rows(decoder, input, count)?
            }
            Self::String => strings(decoder, input)?,
        };
        Ok(Map { flat: true, ..rows }.into())
    }
}

fn tagged_rows(decoder: &mut Decoder, input: &mut Input, count: usize) -> Result<Map> {
    let mut rows = Map::default();
    for _ in 0..count {
        let name = decoder.package.name(input)?;
        let columns = decoder.properties(input, &|_| true)?;
        rows.entries.insert(name, columns.into());
    }
    Ok(rows)
}

/// Each row has its text, and a column for each kind of note on it, such as `Comment`.
fn strings(decoder: &Decoder, input: &mut Input) -> Result<Map> {
    let has_notes = decoder.package.versions.fortnite_main >= fortnite_main::ADD_DEV_NOTES_TO_FTEXT;
    input.skip_string()?; // The namespace
    let mut rows = indexmap::IndexMap::<Text, Map>::new();
    for _ in 0..input.count(2 * size::INT32)? {
        let key = input.string()?;
        let mut row = Map::from_iter([(SOURCE_STRING, input.string()?.into())]);
        if has_notes {
            row.entries
                .insert("DevNotes".into(), input.string()?.into());
        }
        rows.insert(key.into(), row);
    }
    for _ in 0..input.count(2 * size::INT32)? {
        let key = input.string()?;
        let notes = input.array(size::NAME + size::INT32, |input| {
            Ok((decoder.package.name(input)?, input.string()?.into()))
        })?;
        if let Some(row) = rows.get_mut(key.as_str()) {
            row.entries.extend(notes);
        }
    }
    let rows = rows.into_iter().map(|(key, row)| (key, row.into()));
    Ok(rows.collect())
}
