//! The values of an asset that is neither art nor a Blueprint: a data asset, an input action, a curve, a table.

use super::art::is_art;
use super::input::{Input, Problem, Result};
use super::model::Asset;
use super::package::{Package, Reference};
use super::properties::{Budget, Decoder, References};
use super::subobjects::Subobjects;
use super::tables::Table;

/// Far more than a designer types. A plugin's own kind of art could otherwise fill memory in every listing.
const MAX_VALUES: u64 = 250_000;

/// What a class may write after its properties and still have said nothing: a few flags and counts.
const EMPTY_TAIL: u64 = 16;

/// They hold no values: one forwards to a renamed asset, and the other is read as a type.
const WITHOUT_VALUES: [&str; 2] = ["ObjectRedirector", "UserDefinedStruct"];

/// The editor's drawing of what the other properties say, and copies that it keeps for itself.
const BOOKKEEPING: [&str; 5] = [
    "BTGraph",
    "SoundCueGraph",
    "EdGraph",
    "NativeClass",
    "RowStructPathName",
];

/// Fills in `defaults` and `rows`. What was read before a problem stays in `asset`.
pub fn read(
    package: &Package,
    input: &mut Input,
    object: Reference,
    asset: &mut Asset,
) -> Result<()> {
    let Some(export) = package.export_at(object) else {
        return Ok(());
    };
    if is_art(&asset.class_path) || WITHOUT_VALUES.contains(&&*asset.class) {
        return Ok(());
    }
    let is_enum = *asset.class == *"UserDefinedEnum";
    let is_wanted = |name: &str| match is_enum {
        true => name == "DisplayNameMap",
        false => !BOOKKEEPING.contains(&name),
    };
    let mut decoder = Decoder::new(package, input, References::Links);
    decoder.budget.values = MAX_VALUES;
    let mut subobjects = Subobjects::of(object, &mut decoder, input);
    let mut settings = subobjects.settings(&is_wanted)?;
    subobjects.add_unnamed(&mut settings);
    let table = Table::of(&asset.class, &settings);
    let is_empty = settings.entries.is_empty();
    asset.defaults = settings.into();
    if decoder.budget.values == 0 {
        return Err(Budget::TOO_MANY_VALUES);
    }
    if is_enum || (table.is_none() && !is_empty) {
        return Ok(());
    }

    decoder.references = References::Paths;
    decoder.budget = Budget::of_file(input.length);
    decoder.tail(input, export, |decoder, input| {
        match table {
            // A data asset may be named like a table.
            _ if input.remaining() == 0 => {}
            Some(table) => asset.rows = table.rows(decoder, input)?,
            None if input.remaining() <= EMPTY_TAIL => {}
            None => return Err(Problem::Damaged("its class stores values in its own way")),
        }
        Ok(())
    })
}
