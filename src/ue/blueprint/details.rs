//! What only an asset's text shows: a level's actors, timelines, class settings, and what designers set on art.

use std::collections::HashMap;
use std::io::{Read, Seek};
use std::sync::Arc;

use super::model::Part;
use crate::data::{Text, Value};
use crate::ue::asset::{Instance, Objects, Problem, Reference, class_name, text_of, with_parts};

/// A Blueprint's Class Settings, and the bindings of a widget's properties.
const CLASS_SETTINGS: [&str; 15] = [
    "BlueprintType",
    "BlueprintDisplayName",
    "BlueprintNamespace",
    "BlueprintCategory",
    "HideCategories",
    "bRunConstructionScriptOnDrag",
    "bRunConstructionScriptInSequencer",
    "bGenerateConstClass",
    "bGenerateAbstractClass",
    "bDeprecate",
    "TargetSkeleton",
    "bIsTemplate",
    "bUseMultiThreadedAnimationUpdate",
    "ParentAssetOverrides",
    "Bindings",
];

/// What is set by hand in material instances, animations, montages and blend spaces.
const ART_SETTINGS: [&str; 18] = [
    "ScalarParameterValues",
    "VectorParameterValues",
    "TextureParameterValues",
    "StaticParameters",
    "StaticParametersRuntime",
    "BasePropertyOverrides",
    "RateScale",
    "Notifies",
    "AuthoredSyncMarkers",
    "BlendIn",
    "BlendOut",
    "BlendOutTriggerTime",
    "bEnableAutoBlendOut",
    "CompositeSections",
    "SlotAnimTracks",
    "BlendParameters",
    "InterpolationParam",
    "SampleData",
];
const ART_WITH_SETTINGS: [&str; 4] = ["MaterialInstance", "Anim", "BlendSpace", "AimOffset"];

/// The object that holds a level's actors.
const LEVEL: &str = "PersistentLevel";

/// The classes of what else it holds.
const NO_ACTORS: [&str; 6] = [
    "LevelScriptBlueprint",
    "Model",
    "ModelComponent",
    "Polys",
    "ActorContainer",
    "NavigationDataChunk",
];

/// What the editor and its builds keep on actors and components.
const BOOKKEEPING: &str = "ActorLabel BrushBodySetup BookmarkArray CachedMaxDrawDistance LODData \
    StaticMeshDerivedDataKey StaticMeshImportVersion StreamingTextureData MaterialStreamingRelativeBoxes \
    bIsValidTextureStreamingBuiltData VisibilityId SampledHeight SampledNormal LandscapeComponents \
    HeightmapTexture WeightmapTextures EditorOnlyData TextureStreamingData TextureStreamingDataVersion \
    CachedReferencedTextures";

/// The same under names that a game may use too, each after a part of the name of the classes that have them.
const BOOKKEEPING_OF: [(&str, &str); 8] = [
    ("Brush", "Brush"),
    ("Builder", "Vertices Polys"),
    ("Component", "BodySetup"),
    (
        "Landscape",
        "CollisionComponents LayersData MaterialInstances",
    ),
    ("Model", "Polys"),
    (
        "TimelineTemplate",
        "DirectionPropertyName FinishedFunctionName UpdateFunctionName VariableName",
    ),
    ("Volume", "Brush"),
    ("WorldSettings", "BookMarks"),
];

/// The components that an actor's Blueprint made. Most are shown under their variables, and only named here.
const MADE_COMPONENTS: &str = "BlueprintCreatedComponents";

/// How the functions start that the compiler binds to a component's events.
const BOUND_EVENT: &str = ".BndEvt__";

/// The parts of an asset that cost too much, or say too little, to be read for anything but its text.
#[derive(Clone, Default)]
pub struct Details {
    /// A map of a Blueprint's class settings, or of the settings of art.
    pub settings: Value,
    /// By their labels.
    pub actors: Vec<Arc<Part>>,
    pub timelines: Vec<Arc<Part>>,
    /// Those of a widget, with the widgets that each moves and without their keys.
    pub animations: Vec<Arc<Part>>,
    /// What was left out, and why. Each completes the sentence "the file ...".
    pub gaps: Vec<String>,
}

pub fn read(mut file: impl Read + Seek, length: u64) -> Result<Details, Problem> {
    let mut objects = Objects::open(&mut file, length)?;
    let (asset, _) = objects.asset()?;
    let mut details = Details::default();
    details.actors = actors(&mut objects, &mut details.gaps);
    let has_settings = ART_WITH_SETTINGS
        .iter()
        .any(|it| asset.class.starts_with(it));
    let read = match (objects.blueprint(&asset), objects.main(&asset)) {
        (Some(blueprint), _) => details.add_blueprint(&mut objects, blueprint),
        (None, Some(art)) if has_settings && asset.defaults.keys().is_empty() => {
            // The elements of a C array have their index in their names.
            let is_wanted =
                |key: &str| ART_SETTINGS.contains(&key.split('[').next().unwrap_or(key));
            objects
                .settings(art, &is_wanted)
                .map(|it| details.settings = it)
        }
        _ => Ok(()),
    };
    if let Err(problem) = read {
        details
            .gaps
            .push(format!("has settings that were left out: it {problem}"));
    }
    Ok(details)
}

impl Details {
    fn add_blueprint(
        &mut self,
        objects: &mut Objects,
        blueprint: Reference,
    ) -> Result<(), Problem> {
        self.settings = objects.settings(blueprint, &|key| CLASS_SETTINGS.contains(&key))?;
        let lists = objects.tags(blueprint, &["Timelines", "Animations"])?;
        for animation in objects.references(lists.at("Animations"))? {
            let settings = objects.settings(animation, &|key| key == "AnimationBindings")?;
            self.animations
                .push(part(objects, animation, objects.name(animation), settings));
        }
        let timelines = objects.references(lists.at("Timelines"))?;
        if timelines.is_empty() {
            return Ok(());
        }
        // A track's own curve is stored beside its timeline, not inside it.
        let mut curves = HashMap::new();
        for object in objects.all() {
            if objects.class_name(object).starts_with("Curve") {
                curves.extend(objects.path(object).map(|path| (path, object)));
            }
        }
        for timeline in timelines {
            let settings = objects.settings(timeline, &|_| true)?;
            let settings = rewritten(&settings, &mut |path| {
                let curve = curves.remove(path)?;
                objects.settings(curve, &|_| true).ok()
            });
            let name = objects.name(timeline);
            let name = name.strip_suffix("_Template").unwrap_or(&name).into();
            self.timelines.push(part(objects, timeline, name, settings));
        }
        Ok(())
    }
}

/// Whether an object stands in a level.
pub fn is_actor(objects: &Objects, object: Reference) -> bool {
    let outer = objects.outer(object);
    outer.is_some_and(|it| *objects.name(it) == *LEVEL)
        && !NO_ACTORS.contains(&&*objects.class_name(object))
}

/// Those of a level, or the one that has this file to itself.
fn actors(objects: &mut Objects, gaps: &mut Vec<String>) -> Vec<Arc<Part>> {
    let mut labels: HashMap<Text, Text> = HashMap::new();
    let mut found = Vec::new();
    for object in objects.all() {
        if is_actor(objects, object) {
            let tags = objects.tags(object, &["ActorLabel"]).unwrap_or_default();
            let name = objects.name(object);
            let label =
                text_of(tags.at("ActorLabel")).unwrap_or_else(|| objects.class_name(object));
            labels.insert(name.clone(), label.clone());
            found.push((label, name, object));
        }
    }
    found.sort_by(|one, other| (&one.0, &one.1).cmp(&(&other.0, &other.1)));

    // A path into the level has an object's number where the editor shows a label.
    let mut with_label = |path: &str| {
        let inside = path.split_once(LEVEL)?.1.strip_prefix([':', '.'])?;
        let (actor, rest) = inside.split_at(inside.find([':', '.']).unwrap_or(inside.len()));
        Some(format!("{}{}", labels.get(actor)?, rest.replace(':', ".")).into())
    };
    let mut actors = Vec::new();
    for (label, _, object) in found {
        let settings = objects
            .settings(object, &|_| true)
            .unwrap_or_else(|problem| {
                gaps.push(format!(
                    "has an actor, {label}, whose settings were left out: it {problem}"
                ));
                Value::Null
            });
        actors.push(part(
            objects,
            object,
            label,
            rewritten(&settings, &mut with_label),
        ));
    }
    actors
}

/// A copy in which `replace` may put something else for each text. The objects in it have no bookkeeping.
fn rewritten(value: &Value, replace: &mut dyn FnMut(&str) -> Option<Value>) -> Value {
    if let Some(text) = value.as_str() {
        return replace(text).unwrap_or_else(|| value.clone());
    }
    let copy = with_parts(value, &mut |part| rewritten(part, replace));
    match copy.as_object::<Instance>() {
        Some(instance) => Value::object(Instance {
            settings: without_bookkeeping(class_name(&instance.class), &instance.settings),
            ..instance.clone()
        }),
        None => copy,
    }
}

/// The settings of an object of the class called `class`.
fn without_bookkeeping(class: &str, value: &Value) -> Value {
    let Some(map) = value.as_map() else {
        return value.clone();
    };
    let mut map = map.clone();
    map.entries.retain(|key, value| {
        let Value::List(items) = value else {
            return !is_bookkeeping(class, key);
        };
        let is_made = |item: &Value| {
            item.as_str()
                .is_some_and(|it| **key == *MADE_COMPONENTS || it.contains(BOUND_EVENT))
        };
        let kept: Vec<Value> = items.iter().filter(|it| !is_made(it)).cloned().collect();
        let is_emptied = kept.is_empty() && !items.is_empty();
        *value = kept.into();
        !is_emptied && !is_bookkeeping(class, key)
    });
    map.into()
}

fn is_bookkeeping(class: &str, key: &str) -> bool {
    let lists = |names: &str| names.split(' ').any(|it| it == key);
    let mut of_classes = BOOKKEEPING_OF.iter();
    lists(BOOKKEEPING) || of_classes.any(|(part, names)| class.contains(part) && lists(names))
}

fn part(objects: &Objects, object: Reference, name: Text, defaults: Value) -> Arc<Part> {
    let class = objects.class(object).and_then(|class| objects.path(class));
    Arc::new(Part {
        name,
        class: class.unwrap_or_default(),
        parent: None,
        defaults: without_bookkeeping(&objects.class_name(object), &defaults),
    })
}
