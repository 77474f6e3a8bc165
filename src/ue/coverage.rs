//! What Blueprint and the editor show with no comment, and comments that no longer fit their function.

use std::path::PathBuf;
use std::sync::Arc;

use super::index::{Entry, Index, Item};
use super::model::{Access, Doc, Kind, Param, Symbol};
use super::symbols::{AssetType, Member, MemberKind};
use crate::data::Text;
use crate::diagnostic::nearest;

/// Every actor has this function, and its author cannot describe it.
const CONSTRUCTION_SCRIPT: &str = "UserConstructionScript";

/// How much of a project is documented.
#[derive(Default)]
pub struct Coverage {
    /// How many symbols Blueprint or the editor shows.
    pub exposed: usize,
    pub documented: usize,
    /// In the order of the source, and then of the assets.
    pub findings: Vec<Finding>,
}

/// A symbol with no comment, or a comment that does not fit.
pub struct Finding {
    pub file: PathBuf,
    /// `None` in an asset.
    pub line: Option<u32>,
    pub message: String,
}

impl Coverage {
    pub fn of_headers(index: &Index) -> Self {
        let mut coverage = Self::default();
        let outermost = ["types", "functions", "delegates"].map(|field| index.all_of(field));
        let mut entries: Vec<Entry> = outermost.into_iter().flatten().collect();
        for ty in index.all_of("types") {
            entries.extend(ty.all_members());
        }
        entries.sort_by_key(|entry| (entry.header, entry.symbol().line));
        for entry in &entries {
            let mut messages = stray_tags(entry);
            let kind = exposed_as(entry);
            messages.extend(kind.and_then(|kind| coverage.count(kind, entry.symbol())));
            coverage
                .findings
                .extend(messages.into_iter().map(|message| Finding {
                    file: index.headers[entry.header].file.clone(),
                    line: Some(entry.symbol().line),
                    message,
                }));
        }
        coverage
    }

    /// Counts a Blueprint, struct or enum, and those of its members that the editor has a tooltip for.
    pub fn add_asset(&mut self, declared: &AssetType) {
        // Its description was not read, so to miss it would be a guess.
        if declared.contents.definition.is_none() {
            return;
        }
        let kind = match declared.ty.kind {
            Kind::Class => "Blueprint",
            other => other.word(),
        };
        let members = declared.members.iter().filter(|it| has_own_tooltip(it));
        let members = members.map(|member| (member.kind.word(), member.item.symbol()));
        for (kind, symbol) in std::iter::once((kind, &declared.ty.symbol)).chain(members) {
            let message = self.count(kind, symbol);
            self.findings.extend(message.map(|message| Finding {
                file: declared.contents.asset.path.clone(),
                line: None,
                message,
            }));
        }
    }

    /// `None` when nothing is exposed.
    pub fn percent(&self) -> Option<f64> {
        (self.exposed > 0).then(|| 100.0 * self.documented as f64 / self.exposed as f64)
    }

    /// Counts an exposed symbol, and gives the message if it has no comment.
    fn count(&mut self, kind: &str, symbol: &Symbol) -> Option<String> {
        if symbol.deprecated.is_some() {
            return None;
        }
        self.exposed += 1;
        if symbol.is_documented() {
            self.documented += 1;
            return None;
        }
        let name = symbol.qualified_name.replace(char::is_control, " ");
        Some(format!("{kind} `{name}` has no comment"))
    }
}

/// An override shows the tooltip of what it overrides.
fn has_own_tooltip(member: &Member) -> bool {
    let symbol = member.item.symbol();
    let overrides = member.function.iter().any(|it| it.overrides.is_some());
    let can_have_one = matches!(
        member.kind,
        MemberKind::Variable | MemberKind::Function | MemberKind::Macro | MemberKind::Dispatcher
    );
    let is_seen = symbol.access != Some(Access::Private) || symbol.specifiers.has("EditAnywhere");
    can_have_one && is_seen && !overrides && *symbol.name != *CONSTRUCTION_SCRIPT
}

/// A message for each `@param` that names no parameter.
fn stray_tags(entry: &Entry) -> Vec<String> {
    let symbol = entry.symbol();
    let params = match &entry.item {
        Item::Function(function) => &function.params,
        Item::Delegate(it) if it.params.iter().all(|param| param.name.is_some()) => &it.params,
        _ => return Vec::new(),
    };
    let names: Vec<&Text> = params.iter().filter_map(|it| it.name.as_ref()).collect();
    let message = |(stray, _): &(Text, Text)| {
        let hint = nearest(stray, &names).map(|name| format!("; did you mean `{name}`?"));
        format!(
            "`@param {stray}` names no parameter of `{}`{}",
            symbol.qualified_name,
            hint.unwrap_or_default()
        )
    };
    let strays = symbol.doc.iter().flat_map(|doc| stray_params(doc, params));
    strays.map(message).collect()
}

/// The `@param` tags that name no parameter.
pub fn stray_params<'a>(
    doc: &'a Doc,
    params: &'a [Arc<Param>],
) -> impl Iterator<Item = &'a (Text, Text)> {
    doc.params.iter().filter(|(name, _)| {
        !params
            .iter()
            .take(1000)
            .any(|param| param.name.as_ref() == Some(name))
    })
}

fn exposed_as(entry: &Entry) -> Option<&'static str> {
    let (symbol, specifiers) = (entry.symbol(), &entry.symbol().specifiers);
    match &entry.item {
        Item::Type(ty) => (specifiers.has_any(&["BlueprintType", "Blueprintable"])
            || symbol.meta.has("BlueprintSpawnableComponent"))
        .then(|| ty.kind.word()),
        Item::Property(_) => (symbol.is_in_details_panel()
            || symbol.is_blueprint_variable()
            || specifiers.has("BlueprintAssignable"))
        .then_some("property"),
        Item::Function(function) => (function.blueprint_callable
            || function.blueprint_event
            || specifiers.has("CallInEditor"))
        .then_some("function"),
        _ => None,
    }
}
