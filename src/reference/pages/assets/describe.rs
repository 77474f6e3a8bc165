//! Filling a [`Sheet`] from an asset.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::backlinks::usages;
use super::facts;
use super::logic::Pieces;
use super::names::Viewpoint;
use super::places::{graph_anchor, member_anchor};
use super::sheet::{
    Enumerator, Function, Link, Logic, Param, Part, Setting, Sheet, Variable, one_line,
};
use crate::data::{Text, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::markdown::links;
use crate::reference::{File, graph, node};
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Instance, Struct};
use crate::ue::blueprint::{self, Blueprint, Excerpt};
use crate::ue::index::Item;
use crate::ue::model::{Property, Symbol};
use crate::ue::symbols::{AssetType, Member, MemberKind, default_text, pin_default};
use crate::ue::uses::Uses;

/// A tree is indented no deeper than this. Further down, each part names its parent.
const DEEPEST_PART: usize = 12;

/// Makes the sheet of one asset for one document.
pub struct Describer<'a> {
    view: Viewpoint<'a>,
    declared: &'a AssetType,
    blueprint: Arc<Blueprint>,
    pieces: Pieces,
    /// The ids that have been given out.
    anchors: HashSet<String>,
    pub sheet: Sheet,
    /// The pictures that the sheet refers to.
    pub pictures: Vec<File>,
    /// Why a picture is missing.
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Describer<'a> {
    pub fn new(view: Viewpoint<'a>, declared: &'a AssetType) -> Self {
        let contents = &declared.contents;
        let asset = &contents.asset;
        let source = view.pages.site.file_url(&asset.path, 1);
        Self {
            view,
            declared,
            blueprint: contents.blueprint().cloned().unwrap_or_default(),
            pieces: Pieces::default(),
            anchors: HashSet::new(),
            sheet: Sheet {
                name: one_line(&asset.name),
                kind: facts::kind(declared).into(),
                package: one_line(&asset.package),
                source: source.map(Text::from),
                description: description(&declared.ty.symbol),
                gaps: contents.gaps.iter().map(|gap| one_line(gap)).collect(),
                ..Sheet::default()
            },
            pictures: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Lets what is added from now on show its logic.
    pub fn with_logic(mut self) -> Self {
        self.pieces = Pieces::of(&self.blueprint);
        self
    }

    /// Adds all but the uses.
    pub fn add_all(&mut self) {
        let Viewpoint {
            pages,
            document,
            asset,
        } = self.view;
        let ancestors = pages.hierarchy.ancestors(&self.class());
        let subclasses = pages.hierarchy.children(&self.class());
        let interfaces = asset.interfaces.iter();
        self.sheet.ancestors = pages.class_links(document, &ancestors);
        self.sheet.subclasses = pages.class_links(document, &subclasses);
        self.sheet.interfaces = interfaces.map(|path| self.view.class(path)).collect();

        let own: HashSet<String> = asset
            .variables
            .iter()
            .map(|variable| variable.name.to_lowercase())
            .collect();
        let is_inherited =
            |name: &str| asset.parent.is_some() && !own.contains(&name.to_lowercase());
        self.sheet.defaults = self.settings(&asset.defaults, &ancestors, &is_inherited);

        for member in &self.declared.members {
            if !matches!(member.kind, MemberKind::Component | MemberKind::Widget) {
                self.add_member(member);
            }
        }
        let blueprint = self.blueprint.clone();
        self.sheet.components = self.parts(&blueprint.components);
        self.sheet.widgets = self.parts(&blueprint.widgets);
        for excerpt in std::mem::take(&mut self.pieces.others) {
            let logic = self.logic(&excerpt);
            self.sheet.graphs.push(logic);
        }
    }

    pub fn add_uses(&mut self, uses: &Uses) {
        let Viewpoint {
            pages,
            document,
            asset,
        } = self.view;
        let member_target = |name: &str| {
            let mut names = self
                .declared
                .members
                .iter()
                .map(|it| &it.item.symbol().name);
            let name = names.find(|known| known.eq_ignore_ascii_case(name))?;
            pages.target(document, asset, Some(name))
        };
        self.sheet.uses = usages(pages, uses, &self.class(), document, &member_target);
    }

    pub fn add_member(&mut self, member: &Member) {
        let symbol = member.item.symbol();
        let blueprint = self.blueprint.clone();
        let named = |parts: &[Arc<blueprint::Part>]| -> Vec<_> {
            let parts = parts.iter().filter(|part| part.name == symbol.name);
            parts.cloned().collect()
        };
        match (member.kind, &member.item, &member.function) {
            (MemberKind::Component, ..) => {
                self.sheet.components = self.parts(&named(&blueprint.components));
            }
            (MemberKind::Widget, ..) => self.sheet.widgets = self.parts(&named(&blueprint.widgets)),
            (_, Item::Property(property), _) => self.add_variable(property),
            (.., Some(function)) => self.add_function(symbol, function),
            _ => {
                let value = Enumerator {
                    name: one_line(&symbol.name),
                    anchor: self.member_anchor(&symbol.name),
                    stored_name: one_line(&member.stored_name),
                };
                self.sheet.values.push(Arc::new(value));
            }
        }
    }

    fn class(&self) -> Class {
        let asset = self.view.asset;
        let listed = self.view.pages.hierarchy.library.get(&asset.package);
        Class::Blueprint(listed.map_or_else(|| Arc::new(asset.clone()), Arc::clone))
    }

    /// Empty for a later one of two that would share an id.
    fn anchor(&mut self, id: String) -> Text {
        let is_new = self.anchors.insert(id.clone());
        if is_new { id.into() } else { Text::default() }
    }

    fn member_anchor(&mut self, name: &str) -> Text {
        self.anchor(member_anchor(self.view.asset, name))
    }

    fn add_variable(&mut self, property: &Property) {
        let symbol = &property.symbol;
        let variable = Variable {
            name: one_line(&symbol.name),
            anchor: self.member_anchor(&symbol.name),
            ty: self.view.ty(&property.ty),
            default: property.default.as_deref().map(one_line),
            category: category(symbol),
            description: description(symbol),
            facts: each_on_one_line(&facts::of_variable(symbol)),
        };
        self.sheet.variables.push(Arc::new(variable));
    }

    fn add_function(&mut self, symbol: &Symbol, function: &blueprint::Function) {
        let view = self.view;
        let library = &view.pages.hierarchy.library;
        let param = |param: &Arc<blueprint::Param>| {
            let default = pin_default(library, &param.ty.ty, &param.default);
            Arc::new(Param {
                name: one_line(&param.name),
                ty: view.ty(&param.ty.full()),
                direction: param.direction.word(),
                default: default.as_deref().map(one_line),
            })
        };
        let excerpt = self.pieces.of_functions.remove(&function.name);
        let overrides = function.overrides.as_ref();
        let blueprint = self.blueprint.clone();
        let described = Function {
            name: one_line(&symbol.name),
            anchor: self.member_anchor(&symbol.name),
            kind: function.kind.word(),
            category: category(symbol),
            description: description(symbol),
            facts: each_on_one_line(&facts::of_function(symbol, function)),
            overrides: overrides.map(|path| view.overridden(path, &function.name)),
            params: function.params.iter().map(param).collect(),
            // An override is called through the node of the function that it overrides.
            node: match overrides {
                Some(_) => None,
                None => self.picture(|| {
                    Ok(node::blueprint_picture(
                        &view.pages.site.index,
                        library,
                        &blueprint,
                        function,
                        view.document,
                    ))
                }),
            },
            logic: excerpt.map(|excerpt| self.logic(&excerpt)),
        };
        self.sheet.functions.push(Arc::new(described));
    }

    fn logic(&mut self, excerpt: &Excerpt) -> Arc<Logic> {
        let (blueprint, document) = (self.blueprint.clone(), self.view.document);
        let library = &self.view.pages.hierarchy.library;
        let picture = if excerpt.graph.is_control_rig() {
            None
        } else {
            self.picture(|| graph::picture(library, &blueprint, excerpt, document))
        };
        Arc::new(Logic {
            name: one_line(&excerpt.name),
            anchor: self.anchor(graph_anchor(self.view.asset, &excerpt.name)),
            picture,
        })
    }

    /// The address of a picture, when `ue.nodes` is on.
    fn picture(&mut self, draw: impl FnOnce() -> Result<(String, File)>) -> Option<Text> {
        if !self.view.pages.site.nodes {
            return None;
        }
        let drawn = draw().map_err(|problem| self.warnings.push(problem));
        let (_, (path, svg)) = drawn.ok()?;
        let target = links::target(self.view.document, &path, None);
        self.pictures.push((path, svg));
        Some(target.into())
    }

    /// Each parent in `parts` comes right before its children.
    fn parts(&mut self, parts: &[Arc<blueprint::Part>]) -> Vec<Arc<Part>> {
        let mut depths: HashMap<&Text, usize> = HashMap::new();
        let mut described = Vec::new();
        for part in parts {
            let above = part.parent.as_ref().and_then(|parent| depths.get(parent));
            let depth = above.map_or(0, |above| above + 1);
            depths.insert(&part.name, depth);
            let is_under_parent = (1..=DEEPEST_PART).contains(&depth);
            let parent = part.parent.as_deref().filter(|_| !is_under_parent);
            described.push(Arc::new(Part {
                name: one_line(&part.name),
                anchor: self.member_anchor(&part.name),
                class: self.view.class(&part.class),
                depth: depth.min(DEEPEST_PART),
                parent: parent.map(one_line),
                settings: self.settings(&part.defaults, &[], &|_| true),
            }));
        }
        described
    }

    /// The `wanted` entries of a map. Each name is linked to the one of `classes` that declares it.
    fn settings(
        &self,
        stored: &Value,
        classes: &[Class],
        wanted: &dyn Fn(&str) -> bool,
    ) -> Vec<Arc<Setting>> {
        let mut settings = Vec::new();
        for (name, value) in entries(stored).filter(|(name, _)| wanted(name)) {
            let link = self.view.property(classes, name);
            if !Instance::is_subobject(value) {
                settings.push(self.setting(link, value));
                continue;
            }
            // An inherited component is no value of its own, but its settings are.
            for (inner, value) in entries(Struct::fields_of(value)) {
                let target = link.target.as_deref().map(String::from);
                settings.push(self.setting(Link::new(&format!("{name}.{inner}"), target), value));
            }
        }
        settings
    }

    fn setting(&self, name: Arc<Link>, value: &Value) -> Arc<Setting> {
        let library = &self.view.pages.hierarchy.library;
        let value = one_line(&default_text(library, value).unwrap_or_else(|| "None".into()));
        Arc::new(Setting { name, value })
    }
}

fn entries(map: &Value) -> impl Iterator<Item = (&Text, &Value)> {
    map.as_map().into_iter().flat_map(|map| &map.entries)
}

fn description(symbol: &Symbol) -> Option<Text> {
    let doc = symbol.doc.as_ref().filter(|_| symbol.is_documented());
    doc.map(|doc| doc.text.clone())
}

/// The editor files what has no category under `Default`.
fn category(symbol: &Symbol) -> Option<Text> {
    let category = symbol.category.as_deref();
    category.filter(|name| *name != "Default").map(one_line)
}

fn each_on_one_line(texts: &[Text]) -> Vec<Text> {
    texts.iter().map(|text| one_line(text)).collect()
}
