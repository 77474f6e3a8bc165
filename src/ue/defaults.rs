//! The default that takes effect: the initialiser, then the constructor, then config.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::config::{self, Config};
use super::definition;
use super::model::{Assignment, DefaultSource, Definition, Header, Type, without_prefix};
use super::sources::Implementation;
use crate::diagnostic::Result;
use crate::world::{Reader, paths};

pub fn apply(reader: &Reader, headers: &mut [Header], implementations: &[Implementation]) -> Result<()> {
    let mut constructors: HashMap<&str, Vec<(&Path, &Definition)>> = HashMap::new();
    for Implementation { file, definitions } in implementations {
        for constructor in definitions.iter().filter(|definition| !definition.assignments.is_empty()) {
            let class = constructor.qualified_name.rsplit("::").next().unwrap_or("");
            constructors.entry(class).or_default().push((file, constructor));
        }
    }
    let mut configs: HashMap<Vec<PathBuf>, Config> = HashMap::new();
    for header in headers {
        for ty in header.types.iter_mut().filter(|ty| !ty.properties.is_empty()) {
            let inline = header
                .definitions
                .iter()
                .filter(|found| !found.assignments.is_empty())
                .map(|found| (header.file.as_path(), found));
            let outside = constructors.get(ty.symbol.name.as_ref()).into_iter().flatten().copied();
            let declares_one =
                ty.symbol.reflected || ty.functions.iter().any(|function| function.symbol.name == ty.symbol.name);
            let name = format!("{}::{}", ty.symbol.qualified_name, ty.symbol.name);
            let candidates =
                inline.chain(outside.filter(|_| declares_one)).filter(|(_, found)| definition::defines(found, &name));
            if let Some((_, constructor)) = definition::nearest(candidates, &header.file).first() {
                for Assignment { member, value, is_arguments } in &constructor.assignments {
                    let with_type = |ty: &str| {
                        format!("{}{value}", if *is_arguments { ty.trim_start_matches("const ") } else { "" })
                    };
                    set(ty, member, with_type, DefaultSource::Constructor);
                }
            }
            if let Some(module) =
                header.module.as_ref().filter(|_| ty.properties.iter().any(|property| is_config(&property.symbol)))
            {
                let files = config::default_files(
                    reader,
                    paths::folder_of(&header.file),
                    ty.symbol.specifiers.text("Config").map(AsRef::as_ref),
                )?;
                if !configs.contains_key(&files) {
                    configs.insert(files.clone(), Config::read(reader, &files)?);
                }
                apply_config(ty, module, &configs[&files]);
            }
        }
    }
    Ok(())
}

fn is_config(property: &super::model::Symbol) -> bool {
    property.specifiers.has_any(&["Config", "GlobalConfig"])
}

fn apply_config(ty: &mut Arc<Type>, module: &str, config: &Config) {
    let section = format!("/Script/{module}.{}", without_prefix(&ty.symbol.name));
    for property in ty.properties.clone().iter().filter(|property| is_config(&property.symbol)) {
        let Some(values) = config.values(&section, &property.symbol.name) else { continue };
        let is_list = property.ty.starts_with("TArray<") || values.is_empty();
        let value =
            if is_list { format!("({})", values.join(",")) } else { values.last().cloned().unwrap_or_default() };
        set(
            ty,
            &property.symbol.name,
            |_| if value.is_empty() { "\"\"".into() } else { value.clone() },
            DefaultSource::Config,
        );
    }
}

fn set(ty: &mut Arc<Type>, member: &str, value: impl Fn(&str) -> String, source: DefaultSource) {
    let Some(index) = ty.properties.iter().position(|property| *property.symbol.name == *member) else { return };
    let property = Arc::make_mut(&mut Arc::make_mut(ty).properties[index]);
    property.default = Some(value(&property.ty).into());
    property.default_source = Some(source);
}
