//! The start of an asset file: its versions, and where its tables are.

use super::input::{Input, Problem, Result, size};
use super::versions::{
    Versions, blueprints, core, editor, fortnite_main, framework, legacy, release, ue4, ue5,
    ue5_main, ue5_release,
};

const MAGIC: u32 = 0x9E2A_83C1;
const EDITOR_DATA_STRIPPED: u32 = 0x8000_0000;
const SAVED_HASH_BYTES: u64 = 20;
/// Major, minor, patch and changelist.
const ENGINE_VERSION_BYTES: u64 = 10;

/// Where the items of one table are.
#[derive(Clone, Copy, Default)]
pub struct Table {
    pub count: i32,
    pub offset: i32,
}

/// What pet needs of the engine's `FPackageFileSummary`.
#[derive(Default)]
pub struct Summary {
    pub versions: Versions,
    pub names: Table,
    pub soft_paths: Table,
    pub exports: Table,
    pub imports: Table,
    pub soft_packages: Table,
    pub registry_offset: i32,
}

pub fn read(input: &mut Input) -> Result<Summary> {
    check_magic(input)?;
    let format = input.i32()?;
    let versions = read_versions(input, format)?;
    let Versions { v4, v5, .. } = versions;

    input.skip_if(v5 < ue5::PACKAGE_SAVED_HASH, size::INT32)?; // The header's size
    input.skip_string()?; // The package's name
    if input.u32()? & EDITOR_DATA_STRIPPED != 0 {
        return Err(Problem::Cooked);
    }
    let names = table(input)?;
    let soft_paths = table_if(input, v5 >= ue5::ADD_SOFTOBJECTPATH_LIST)?;
    if v4 >= ue4::ADDED_PACKAGE_SUMMARY_LOCALIZATION_ID {
        input.skip_string()?;
    }
    input.skip_if(v4 >= ue4::SERIALIZE_TEXT_IN_PACKAGES, size::TABLE)?;
    let exports = table(input)?;
    let imports = table(input)?;
    input.skip_if(v5 >= ue5::VERSE_CELLS, 2 * size::TABLE)?;
    input.skip_if(v5 >= ue5::METADATA_SERIALIZATION_OFFSET, size::INT32)?;
    input.skip(size::INT32)?; // The offset of the depends map
    let soft_packages = table_if(input, v4 >= ue4::ADD_STRING_ASSET_REFERENCES_MAP)?;
    skip_to_registry(input, format, &versions)?;
    Ok(Summary {
        versions,
        names,
        soft_paths,
        exports,
        imports,
        soft_packages,
        registry_offset: input.i32()?,
    })
}

fn table(input: &mut Input) -> Result<Table> {
    Ok(Table {
        count: input.i32()?,
        offset: input.i32()?,
    })
}

fn table_if(input: &mut Input, is_present: bool) -> Result<Table> {
    if is_present {
        table(input)
    } else {
        Ok(Table::default())
    }
}

fn check_magic(input: &mut Input) -> Result<()> {
    const LFS_POINTER: &[u8] = b"version https://git-lfs";
    let magic = input.u32()?;
    if magic == MAGIC {
        return Ok(());
    }
    if let Some(rest) = LFS_POINTER.strip_prefix(&magic.to_le_bytes())
        && input.bytes(rest.len()) == Ok(rest)
    {
        return Err(Problem::LfsPointer);
    }
    Err(Problem::NotAnAsset)
}

/// `format` is the legacy version, so a later format is a lower number.
fn read_versions(input: &mut Input, format: i32) -> Result<Versions> {
    if !(legacy::NEWEST..=legacy::OLDEST).contains(&format) {
        return Err(Problem::UnknownVersion(format!("file format {format}")));
    }
    input.skip_if(format != legacy::WITHOUT_UE3_VERSION, size::INT32)?;
    let v4 = input.i32()?;
    let v5 = if format <= legacy::ADDED_UE5_VERSION {
        input.i32()?
    } else {
        0
    };
    if v4 == 0 {
        return Err(Problem::Cooked);
    }
    let knows_v4 = (ue4::OLDEST_LOADABLE_PACKAGE..=ue4::NEWEST).contains(&v4);
    let knows_v5 = v5 == 0 || (ue5::INITIAL_VERSION..=ue5::NEWEST).contains(&v5);
    if !knows_v4 || !knows_v5 {
        return Err(Problem::UnknownVersion(format!(
            "object versions {v4} and {v5}"
        )));
    }
    input.skip(size::INT32)?; // The licensee's version
    if v5 >= ue5::PACKAGE_SAVED_HASH {
        input.skip(SAVED_HASH_BYTES + size::INT32)?; // With the header's size
    }
    let mut versions = Versions {
        v4,
        v5,
        ..Versions::default()
    };
    for _ in 0..input.count(2 * size::INT32)? {
        read_custom_version(input, format, &mut versions)?;
    }
    Ok(versions)
}

fn read_custom_version(input: &mut Input, format: i32, versions: &mut Versions) -> Result<()> {
    let has_guid = format <= legacy::CUSTOM_VERSION_GUIDS;
    let key = if has_guid {
        [input.u32()?, input.u32()?, input.u32()?, input.u32()?]
    } else {
        [input.u32()?, 0, 0, 0]
    };
    let version = input.i32()?;
    if has_guid && format > legacy::REMOVED_CUSTOM_VERSION_NAMES {
        input.skip_string()?;
    }
    match key {
        core::KEY => versions.core = version,
        framework::KEY => versions.framework = version,
        release::KEY => versions.release = version,
        ue5_release::KEY => versions.ue5_release = version,
        editor::KEY => versions.editor = version,
        blueprints::KEY => versions.blueprints = version,
        fortnite_main::KEY => versions.fortnite_main = version,
        ue5_main::KEY => versions.ue5_main = version,
        _ => {}
    }
    Ok(())
}

fn skip_to_registry(input: &mut Input, format: i32, versions: &Versions) -> Result<()> {
    let Versions { v4, v5, .. } = *versions;
    input.skip_if(v4 >= ue4::ADDED_SEARCHABLE_NAMES, size::INT32)?;
    input.skip(size::INT32)?; // The offset of the thumbnails
    input.skip_if(v5 >= ue5::IMPORT_TYPE_HIERARCHIES, size::TABLE)?;
    input.skip_if(v5 < ue5::PACKAGE_SAVED_HASH, size::GUID)?; // The package's
    if v4 >= ue4::ADDED_PACKAGE_OWNER {
        input.skip(size::GUID)?; // The persistent one
        input.skip_if(v4 < ue4::NON_OUTER_PACKAGE_IMPORT, size::GUID)?; // The owner's
    }
    let generation = 2 * size::INT32;
    input.array(generation, |input| input.skip(generation))?;

    // The engine that saved it, and the oldest that can load it.
    if v4 >= ue4::ENGINE_VERSION_OBJECT {
        skip_engine_version(input)?;
    } else {
        input.skip(size::INT32)?;
    }
    if v4 >= ue4::PACKAGE_SUMMARY_HAS_COMPATIBLE_ENGINE_VERSION {
        skip_engine_version(input)?;
    }

    input.skip(size::INT32)?; // Compression flags
    let compressed_chunks = input.count(4 * size::INT32)?;
    if compressed_chunks > 0 {
        return Err(Problem::Cooked);
    }
    input.skip(size::INT32)?; // The package's source
    input.array(size::INT32, Input::skip_string)?; // Packages to cook with it
    input.skip_if(format > legacy::REMOVED_TEXTURE_ALLOCATIONS, size::INT32)
}

fn skip_engine_version(input: &mut Input) -> Result<()> {
    input.skip(ENGINE_VERSION_BYTES)?;
    input.skip_string() // The branch
}
