//! `ue_graph`: the picture of a Blueprint's graph, event or comment box.

use super::asset_symbol::asset_name;
use super::blueprint::contents;
use super::excerpt;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::{Result, error, quoted_list};
use crate::reference::graph::picture;
use crate::ue::asset::Library;
use crate::ue::blueprint::Blueprint;

pub const UE_GRAPH: Macro = Macro {
    parameters: Parameters::declared(
        "ue_graph",
        &[
            Parameter::required("name", Kind::Asset),
            Parameter::option("comment", Kind::Text),
        ],
    ),
    help: Help {
        group: Group::Assets,
        summary: "Draws a Blueprint's graph or event, and gives the image link.",
        details: "An event is drawn with all that it reaches. `comment` takes only what lies in the \
            comment box that starts with that text. The picture is written to `graphs/` beside the output.",
        example: &[r#"{{ ue_graph("BP_Door::Open") }}"#],
        gives: &["![Blueprint graph: BP_Door::Open](graphs/BP_Door.Open.svg)"],
    },
    run: graph,
};

fn graph(call: &Call) -> Result<Value> {
    let name = asset_name(call, "name")?;
    let (asset, member) = name.split_once("::").unwrap_or((&name, ""));
    if member.trim().is_empty() {
        let contents = contents(call, asset)?;
        let hint = choices(contents.required_blueprint()?, asset);
        return Err(error!("`{name}` names no graph or event").hint(hint));
    }
    let (blueprint, excerpt) = excerpt::find(call, asset, member)?;
    let library = Library::of(call.reader())?;
    let (link, file) = picture(&library, &blueprint, &excerpt, &call.context.output)?;
    call.context.add_pictures(vec![file]);
    Ok(link.into())
}

fn choices(blueprint: &Blueprint, asset: &str) -> String {
    let graphs = blueprint.graphs.iter();
    let outermost = graphs.filter(|graph| graph.path == graph.name);
    let names: Vec<String> = outermost
        .map(|it| format!("{asset}::{}", it.name))
        .collect();
    if names.is_empty() {
        "it has no graph at all".to_owned()
    } else {
        format!("write one of {}", quoted_list(&names))
    }
}
