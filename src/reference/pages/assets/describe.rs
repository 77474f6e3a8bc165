//! Filling a [`Sheet`] from an asset.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::backlinks::usages;
use super::facts;
use super::logic::Pieces;
use super::names::Viewpoint;
use super::places::{graph_anchor, member_anchor};
use super::sheet::{Enumerator, Function, Link, Logic, Param, Part, Sheet, Variable, one_line};
use crate::data::{Text, Value};
use crate::diagnostic::Diagnostic;
use crate::markdown::links;
use crate::reference::node::blueprint_picture;
use crate::reference::{File, graph, text};
use crate::ue::asset::hierarchy::Class;
use crate::ue::blueprint::{self, Blueprint, Excerpt};
use crate::ue::index::Item;
use crate::ue::model::{Property, Symbol};
use crate::ue::symbols::{AssetType, Member, MemberKind, param_default};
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
        let subclasses = pages.children(&self.class());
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
        self.sheet.defaults = self
            .view
            .settings(&asset.defaults, &ancestors, &is_inherited);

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
            (_, Item::Property(property), _) => self.add_variable(member, property),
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
        Class::Blueprint(Arc::new(self.view.asset.clone()))
    }

    /// Empty for a later one of two that would share an id.
    fn anchor(&mut self, id: String) -> Text {
        let is_new = self.anchors.insert(id.clone());
        if is_new { id.into() } else { Text::default() }
    }

    fn member_anchor(&mut self, name: &str) -> Text {
        self.anchor(member_anchor(self.view.asset, name))
    }

    fn add_variable(&mut self, member: &Member, property: &Property) {
        let symbol = &property.symbol;
        // A struct stores its defaults as text.
        let default = match &member.stored_default {
            Value::Null => property.default.as_ref().map(|text| Link::new(text, None)),
            stored => Some(self.view.value(stored)),
        };
        let variable = Variable {
            name: one_line(&symbol.name),
            anchor: self.member_anchor(&symbol.name),
            ty: self.view.ty(&property.ty),
            default,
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
            let default = param_default(library, function, param);
            Arc::new(Param {
                name: one_line(&param.name),
                ty: view.ty(&param.ty.full()),
                direction: param.direction.word(),
                default: default.as_deref().map(one_line),
            })
        };
        let excerpt = self.pieces.of_functions.remove(&function.name);
        let overrides = function.overrides.as_ref();
        // An override is called through the node of the function that it overrides. A rig's pins are not known.
        let is_rig = excerpt.as_ref().is_some_and(|it| it.graph.is_control_rig());
        let node = (view.pages.site.nodes && overrides.is_none() && !is_rig).then(|| {
            let (_, file) = blueprint_picture(
                &view.pages.site.index,
                library,
                &self.blueprint,
                function,
                view.document,
            );
            self.keep_picture(&symbol.name, file)
        });
        let described = Function {
            name: one_line(&symbol.name),
            anchor: self.member_anchor(&symbol.name),
            kind: function.kind.word(),
            category: category(symbol),
            description: description(symbol),
            facts: each_on_one_line(&facts::of_function(symbol, function)),
            overrides: overrides.map(|path| view.overridden(path, &function.name)),
            params: function.params.iter().map(param).collect(),
            node,
            logic: excerpt.map(|excerpt| self.logic(&excerpt)),
        };
        self.sheet.functions.push(Arc::new(described));
    }

    fn logic(&mut self, excerpt: &Excerpt) -> Arc<Logic> {
        let mut pictures = Vec::new();
        if self.view.pages.site.nodes && !excerpt.graph.is_control_rig() {
            pictures.extend(self.graph_picture(excerpt));
            for inner in self.pieces.take_inner(excerpt) {
                pictures.extend(self.graph_picture(&inner));
            }
        }
        let enums = text::EnumNames::Displayed(&self.view.pages.hierarchy.library);
        Arc::new(Logic {
            name: one_line(&excerpt.name),
            anchor: self.anchor(graph_anchor(self.view.asset, &excerpt.name)),
            text: text::excerpt(&self.blueprint, excerpt, enums).into(),
            pictures,
        })
    }

    fn graph_picture(&mut self, excerpt: &Excerpt) -> Option<Arc<Link>> {
        let library = &self.view.pages.hierarchy.library;
        let drawn = graph::picture(library, &self.blueprint, excerpt, self.view.document);
        let (_, file) = drawn.map_err(|problem| self.warnings.push(problem)).ok()?;
        Some(self.keep_picture(&excerpt.name, file))
    }

    fn keep_picture(&mut self, title: &str, (path, svg): File) -> Arc<Link> {
        let target = links::target(self.view.document, &path, None);
        self.pictures.push((path, svg));
        Link::new(title, Some(target))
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
                settings: self.view.settings(&part.defaults, &[], &|_| true),
            }));
        }
        described
    }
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
