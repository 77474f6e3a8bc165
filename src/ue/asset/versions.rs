//! The versions of an asset file, and those at which its layout changed.
//!
//! A file keeps the format of its last save, so every field is gated on the file's own versions.
//! Each constant has the engine's name for it, in capitals.

/// A custom version that a file lacks is older than every gate, and is 0 here.
#[derive(Default)]
pub struct Versions {
    pub v4: i32,
    /// 0 in a file of UE 4.
    pub v5: i32,
    pub core: i32,
    pub framework: i32,
    pub release: i32,
    pub ue5_release: i32,
    pub editor: i32,
    pub blueprints: i32,
    pub fortnite_main: i32,
    pub ue5_main: i32,
}

/// `LegacyFileVersion`, which counts downwards. The engine has no names for its values.
pub mod legacy {
    pub const OLDEST: i32 = -2;
    /// Before it, the key of a custom version is one number.
    pub const CUSTOM_VERSION_GUIDS: i32 = -3;
    /// The one format with no UE 3 version.
    pub const WITHOUT_UE3_VERSION: i32 = -4;
    pub const REMOVED_CUSTOM_VERSION_NAMES: i32 = -6;
    pub const REMOVED_TEXTURE_ALLOCATIONS: i32 = -7;
    pub const ADDED_UE5_VERSION: i32 = -8;
    pub const NEWEST: i32 = -9;
}

/// `EUnrealEngineObjectUE4Version`, less the prefix `VER_UE4_`.
pub mod ue4 {
    pub const OLDEST_LOADABLE_PACKAGE: i32 = 214;
    pub const ARRAY_PROPERTY_INNER_TAGS: i32 = 282;
    pub const EDGRAPHPINTYPE_SERIALIZATION: i32 = 324;
    pub const ENGINE_VERSION_OBJECT: i32 = 336;
    pub const MEMBERREFERENCE_IN_PINTYPE: i32 = 355;
    pub const LOAD_FOR_EDITOR_GAME: i32 = 365;
    pub const ADD_STRING_ASSET_REFERENCES_MAP: i32 = 384;
    pub const STRUCT_GUID_IN_PROPERTY_TAG: i32 = 441;
    pub const PACKAGE_SUMMARY_HAS_COMPATIBLE_ENGINE_VERSION: i32 = 444;
    pub const SERIALIZE_PINTYPE_CONST: i32 = 456;
    pub const SERIALIZE_TEXT_IN_PACKAGES: i32 = 459;
    pub const COOKED_ASSETS_IN_EDITOR_SUPPORT: i32 = 485;
    pub const INNER_ARRAY_TAG_INFO: i32 = 500;
    pub const PROPERTY_GUID_IN_PROPERTY_TAG: i32 = 503;
    pub const NAME_HASHES_SERIALIZED: i32 = 504;
    pub const PRELOAD_DEPENDENCIES_IN_COOKED_EXPORTS: i32 = 507;
    pub const TEMPLATE_INDEX_IN_COOKED_EXPORTS: i32 = 508;
    pub const PROPERTY_TAG_SET_MAP_SUPPORT: i32 = 509;
    pub const ADDED_SEARCHABLE_NAMES: i32 = 510;
    /// `VER_UE4_64BIT_EXPORTMAP_SERIALSIZES`
    pub const EXPORTMAP_SERIALSIZES_64BIT: i32 = 511;
    pub const ADDED_SOFT_OBJECT_PATH: i32 = 514;
    pub const ADDED_PACKAGE_SUMMARY_LOCALIZATION_ID: i32 = 516;
    pub const ADDED_PACKAGE_OWNER: i32 = 518;
    pub const NON_OUTER_PACKAGE_IMPORT: i32 = 520;
    pub const ASSETREGISTRY_DEPENDENCYFLAGS: i32 = 521;
    pub const CORRECT_LICENSEE_FLAG: i32 = 522;

    /// The last that pet reads.
    pub const NEWEST: i32 = CORRECT_LICENSEE_FLAG;
}

/// `EUnrealEngineObjectUE5Version`
pub mod ue5 {
    pub const INITIAL_VERSION: i32 = 1000;
    pub const OPTIONAL_RESOURCES: i32 = 1003;
    pub const LARGE_WORLD_COORDINATES: i32 = 1004;
    pub const REMOVE_OBJECT_EXPORT_PACKAGE_GUID: i32 = 1005;
    pub const TRACK_OBJECT_EXPORT_IS_INHERITED: i32 = 1006;
    pub const FSOFTOBJECTPATH_REMOVE_ASSET_PATH_FNAMES: i32 = 1007;
    pub const ADD_SOFTOBJECTPATH_LIST: i32 = 1008;
    pub const SCRIPT_SERIALIZATION_OFFSET: i32 = 1010;
    pub const PROPERTY_TAG_EXTENSION_AND_OVERRIDABLE_SERIALIZATION: i32 = 1011;
    pub const PROPERTY_TAG_COMPLETE_TYPE_NAME: i32 = 1012;
    pub const METADATA_SERIALIZATION_OFFSET: i32 = 1014;
    pub const VERSE_CELLS: i32 = 1015;
    pub const PACKAGE_SAVED_HASH: i32 = 1016;
    pub const IMPORT_TYPE_HIERARCHIES: i32 = 1018;

    /// The last that pet reads.
    pub const NEWEST: i32 = IMPORT_TYPE_HIERARCHIES;
}

/// `FCoreObjectVersion`
pub mod core {
    pub const KEY: [u32; 4] = [0x375E_C13C, 0x06E4_48FB, 0xB500_84F0, 0x262A_717E];
    pub const ENUM_PROPERTIES: i32 = 2;
}

/// `FFrameworkObjectVersion`
pub mod framework {
    pub const KEY: [u32; 4] = [0xCFFC_743F, 0x43B0_4480, 0x9391_14DF, 0x171D_2073];
    pub const ED_GRAPH_PIN_CONTAINER_TYPE: i32 = 26;
    pub const PINS_STORE_FNAME: i32 = 31;
}

/// `FReleaseObjectVersion`
pub mod release {
    pub const KEY: [u32; 4] = [0x9C54_D522, 0xA826_4FBE, 0x9421_0746, 0x61B4_82D0];
    pub const PIN_TYPE_INCLUDES_UOBJECT_WRAPPER_FLAG: i32 = 32;
}

/// `FUE5ReleaseStreamObjectVersion`
pub mod ue5_release {
    pub const KEY: [u32; 4] = [0xD89B_5E42, 0x24BD_4D46, 0x8412_ACA8, 0xDF64_1779];
    pub const SERIALIZE_FLOAT_PIN_DEFAULT_VALUES_AS_SINGLE_PRECISION: i32 = 36;
}

/// `FEditorObjectVersion`
pub mod editor {
    pub const KEY: [u32; 4] = [0xE4B0_68ED, 0xF494_42E9, 0xA231_DA0B, 0x2E46_BB41];
    pub const ADDED_ALWAYS_SIGN_NUMBER_FORMATTING_OPTION: i32 = 21;
    pub const CULTURE_INVARIANT_TEXT_SERIALIZATION_KEY_STABILITY: i32 = 32;
}

/// `FBlueprintsObjectVersion`
pub mod blueprints {
    pub const KEY: [u32; 4] = [0xB0D8_32E4, 0x1F89_4F0D, 0xACCF_7EB7, 0x36FD_4AA2];
    pub const ED_GRAPH_PIN_OPTIMIZED: i32 = 4;
    pub const ADVANCED_CONTAINER_SUPPORT: i32 = 6;
}

/// `FFortniteMainBranchObjectVersion`
pub mod fortnite_main {
    pub const KEY: [u32; 4] = [0x601D_1886, 0xAC64_4F84, 0xAA16_D3DE, 0x0DEA_C7D6];
    pub const SHRINK_CURVE_TABLE_SIZE: i32 = 23;
    pub const ADD_DEV_NOTES_TO_FTEXT: i32 = 260;
}

/// `FUE5MainStreamObjectVersion`
pub mod ue5_main {
    pub const KEY: [u32; 4] = [0x697D_D581, 0xE64F_41AB, 0xAA4A_51EC, 0xBEB7_B628];
    pub const ED_GRAPH_PIN_SOURCE_INDEX: i32 = 50;
}
