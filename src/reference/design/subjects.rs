//! Which classes and assets the wiki is about.

use super::settings;
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::asset::{Asset, variables};

/// Folders that hold tests, in lower case.
const TEST_FOLDERS: [&str; 4] = ["test", "tests", "unittests", "functionaltests"];
/// How the names of modules and headers of tests end.
const TEST_ENDINGS: [&str; 5] = ["Test", "Tests", "TestSuite", "TestTypes", ".spec"];
/// The tests of the Environment Query System are a part of the game.
const QUERY_TEST: &str = "EnvQueryTest";

/// Assets whose values are a wiring or a recipe for the engine, and nothing that a designer tunes.
const NOT_DATA: [&str; 8] = [
    "AnimBoneCompressionSettings",
    "AnimCurveCompressionSettings",
    "FoliageType_InstancedStaticMesh",
    "MirrorDataTable",
    "PreviewMeshCollection",
    "SkeletalMeshLODSettings",
    "SoundCue",
    "UserDefinedEnum",
];

/// Whether it is a Blueprint, a table or another asset with values.
pub fn is_entity(asset: &Asset) -> bool {
    is_class_or_table(asset) || is_data(asset)
}

pub fn is_class_or_table(asset: &Asset) -> bool {
    asset.is_blueprint() || !asset.rows.keys().is_empty()
}

/// A level has the defaults of its script.
fn is_data(asset: &Asset) -> bool {
    let has_values = settings::changed(asset).next().is_some();
    has_values && asset.parent.is_none() && !NOT_DATA.contains(&&*asset.class)
}

/// Whether it has a page of its own. A Blueprint's components, which take longer to read, are a further reason.
pub fn has_enough_to_say(class: &Class) -> bool {
    let variables = variables::declared(class).len();
    match class {
        Class::Blueprint(asset) => {
            let has_values =
                settings::changed(asset).next().is_some() || !asset.rows.keys().is_empty();
            variables > 0 || !asset.functions.is_empty() || has_values
        }
        Class::Cpp(entry) => {
            let functions = entry.as_type().into_iter().flat_map(|ty| &ty.functions);
            variables + functions.filter(|it| it.symbol.reflected).count() >= 2
        }
        Class::Outside(_) => false,
    }
}

/// Whether it, or a class above it, is there only to test the game.
pub fn is_test(hierarchy: &Hierarchy, class: &Class) -> bool {
    let mut line = hierarchy.ancestors(class);
    line.push(class.clone());
    let is_query_test = line.iter().any(|it| it.name().contains(QUERY_TEST));
    !is_query_test && line.iter().any(|it| is_test_itself(hierarchy, it))
}

fn is_test_itself(hierarchy: &Hierarchy, class: &Class) -> bool {
    let is_in_test_folder = |path: &str| {
        let mut folders = path.rsplit('/').skip(1);
        folders.any(|it| TEST_FOLDERS.contains(&&*it.to_lowercase()))
    };
    let has_ending = |name: &str| TEST_ENDINGS.iter().any(|it| name.ends_with(it));
    match class {
        Class::Blueprint(asset) => is_in_test_folder(&asset.package),
        Class::Cpp(entry) => {
            let header = &hierarchy.index.headers[entry.header];
            let stem = header.path.rsplit_once('.').map_or("", |(stem, _)| stem);
            let condition = entry.symbol().condition.as_deref().unwrap_or("");
            is_in_test_folder(&header.path)
                || has_ending(stem)
                || header.module.as_deref().is_some_and(has_ending)
                || condition.contains("AUTOMATION_TESTS") && !condition.contains('!')
        }
        Class::Outside(name) => name.contains("Functional") && name.contains("Test"),
    }
}
