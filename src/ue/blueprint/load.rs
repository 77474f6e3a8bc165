//! Reading the whole of an asset, graphs included. This costs far more than listing it, so it waits until it is asked for.

use std::io::{Read, Seek};
use std::path::Path;
use std::sync::Arc;

use super::details::{self, Details};
use super::model::{Blueprint, Definition};
use super::{graphs, parts, signatures, types};
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Result, error};
use crate::ue::asset::{Asset, Objects, Problem, Reference, text_of};
use crate::world::Reader;

const STRUCT_CLASS: &str = "UserDefinedStruct";
const ENUM_CLASS: &str = "UserDefinedEnum";

/// All that pet reads of one asset file.
#[derive(Clone)]
pub struct Contents {
    pub asset: Asset,
    pub definition: Option<Definition>,
    /// Empty unless [`Contents::with_details`] read them.
    pub details: Details,
    /// What was left out, and why. Each completes the sentence "the file ...".
    pub gaps: Vec<String>,
}

/// Whether reading an asset whole would give a [`Definition`].
pub fn declares_something(asset: &Asset) -> bool {
    asset.parent.is_some() || matches!(&*asset.class, STRUCT_CLASS | ENUM_CLASS)
}

/// The result depends on the bytes alone, so it has no `file` and no `package`.
pub fn read(mut file: impl Read + Seek, length: u64) -> Result<Contents, Problem> {
    let mut objects = Objects::open(&mut file, length)?;
    let (asset, problems) = objects.asset()?;
    let in_part = |problem| format!("was read only in part: it {problem}");
    let mut gaps: Vec<String> = problems.iter().map(in_part).collect();

    let definition = match (objects.blueprint(&asset), objects.main(&asset)) {
        (Some(object), _) => {
            let blueprint = blueprint(&mut objects, object, &asset, &mut gaps)?;
            Some(Definition::Blueprint(Arc::new(blueprint)))
        }
        (None, Some(object)) if *asset.class == *STRUCT_CLASS => {
            let structure = types::structure(&mut objects, object)?;
            Some(Definition::Struct(Arc::new(structure)))
        }
        (None, Some(object)) if *asset.class == *ENUM_CLASS => {
            let enumeration = types::enumeration(&mut objects, object)?;
            Some(Definition::Enum(Arc::new(enumeration)))
        }
        _ => None,
    };
    Ok(Contents {
        asset,
        definition,
        details: Details::default(),
        gaps,
    })
}

fn blueprint(
    objects: &mut Objects,
    object: Reference,
    asset: &Asset,
    gaps: &mut Vec<String>,
) -> Result<Blueprint, Problem> {
    let own = objects.tags(
        object,
        &["BlueprintDescription", "SimpleConstructionScript"],
    )?;
    let graphs = graphs::read(objects, object, gaps)?;
    let functions = signatures::of(&graphs);

    let script = Reference::of(own.at("SimpleConstructionScript"));
    let components = script.map(|script| parts::components(objects, script));
    let widgets = parts::widgets(objects, object);
    let mut or_gap = |what: &str, parts: Result<_, Problem>| {
        parts.unwrap_or_else(|problem| {
            gaps.push(format!("has {what} that were left out: it {problem}"));
            Vec::new()
        })
    };
    Ok(Blueprint {
        name: asset.name.clone(),
        parent: asset.parent.clone(),
        description: text_of(own.at("BlueprintDescription")),
        variables: asset.variables.clone(),
        functions,
        components: or_gap("components", components.unwrap_or(Ok(Vec::new()))),
        widgets: or_gap("widgets", widgets),
        graphs: graphs.into_iter().map(|found| found.graph).collect(),
        ..Blueprint::default()
    })
}

impl Contents {
    /// Reads one file, which messages and the model call `file`.
    pub fn load(reader: &Reader, path: &Path, file: &Text, package: &Text) -> Result<Self> {
        let loaded = reader.load_in_parts(path, read)?;
        let mut contents = Result::clone(&loaded).map_err(|problem| error!("{file} {problem}"))?;
        contents.asset.path = path.to_owned();
        contents.name_as(file, package);
        Ok(contents)
    }

    /// Reads an asset of a library.
    pub fn of(reader: &Reader, asset: &Asset) -> Result<Self> {
        let contents = Self::load(reader, &asset.path, &asset.file, &asset.package)?;
        Ok(Self {
            asset: asset.clone(),
            ..contents
        })
    }

    /// Also reads what only the asset's text shows.
    pub fn with_details(mut self, reader: &Reader) -> Result<Self> {
        let loaded = reader.load_in_parts(&self.asset.path, details::read)?;
        let file = &self.asset.file;
        self.details = Result::clone(&loaded).map_err(|problem| error!("{file} {problem}"))?;
        self.gaps.append(&mut self.details.gaps);
        Ok(self)
    }

    fn name_as(&mut self, file: &Text, package: &Text) {
        let names = (file.clone(), package.clone());
        (self.asset.file, self.asset.package) = names.clone();
        match &mut self.definition {
            Some(Definition::Blueprint(it)) => {
                let it = Arc::make_mut(it);
                (it.file, it.package) = names;
            }
            Some(Definition::Struct(it)) => {
                let it = Arc::make_mut(it);
                (it.file, it.package) = names;
            }
            Some(Definition::Enum(it)) => {
                let it = Arc::make_mut(it);
                (it.file, it.package) = names;
            }
            None => {}
        }
    }

    pub fn blueprint(&self) -> Option<&Arc<Blueprint>> {
        match &self.definition {
            Some(Definition::Blueprint(blueprint)) => Some(blueprint),
            _ => None,
        }
    }

    /// The same, for a caller that has no use for anything else.
    pub fn required_blueprint(&self) -> Result<&Arc<Blueprint>> {
        let Asset { name, class, .. } = &self.asset;
        self.blueprint()
            .ok_or_else(|| error!("`{name}` is not a Blueprint: its class is {class}"))
    }

    /// A warning for each gap.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let file = &self.asset.file;
        self.gaps.iter().map(move |gap| error!("{file} {gap}"))
    }
}
