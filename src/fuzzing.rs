//! What the fuzz targets in `.fuzz` run. Each input that once broke a parser is kept in `tests/fuzzed`, and is run as a test.

use std::io::Cursor;
use std::path::Path;

use crate::data::{Value, json};
use crate::markdown::{headings, links, prose};
use crate::ue::blueprint::{self, Blueprint, Excerpt};
use crate::ue::{asset, comment, config, header};
use crate::world::decode::{decode, into_lf};
use crate::{pdoc, reference, template};

type Target = fn(&[u8]);

pub const TARGETS: [(&str, Target); 7] = [
    ("template", |bytes| drop(template::lower_only(&text(bytes)))),
    ("header", cpp),
    ("comments", comments),
    ("config", config),
    ("asset", asset),
    ("regions", regions),
    ("data", data),
];

fn text(bytes: &[u8]) -> String {
    decode(bytes.to_vec()).map_or_else(
        |_| String::from_utf8_lossy(bytes).into_owned(),
        |decoded| decoded.text,
    )
}

fn cpp(bytes: &[u8]) {
    let text = into_lf(text(bytes));
    let parsed = header::parse(&text);
    parsed.all_warnings().for_each(drop);
    parsed.symbols().for_each(|symbol| {
        drop((
            symbol.scope(),
            crate::ue::definition::excerpt(&text, symbol.span.clone()),
        ))
    });
    assert!(
        serde_json::from_str::<serde::de::IgnoredAny>(&json::compact(&Value::object(parsed)))
            .is_ok()
    );
    header::api_module(&text);
}

fn comments(bytes: &[u8]) {
    let text = into_lf(text(bytes));
    for comment in [
        format!("/**{text}*/"),
        format!("//{}", text.replace('\n', "\n//")),
    ] {
        header::parse(&format!("{comment}\nvoid F(int A);"));
    }
    let parts = comment::Parts::of(&text);
    let links = |name: &str| name.starts_with('F').then(|| "http:page".to_owned());
    for markdown in [
        prose::linked_block(&text, &links),
        prose::linked_inline(&parts.description(), &links),
        prose::references(&text, &links),
    ] {
        assert_eq!(prose::live_markup(&markdown), None, "in {markdown:?}");
    }
    ["a.h", "a.py", "a.md"]
        .into_iter()
        .for_each(|name| drop(pdoc::parse(Path::new(name), &text)));
}

fn config(bytes: &[u8]) {
    let text = into_lf(text(bytes));
    config::Config::default().add(&text, false);
    text.lines()
        .for_each(|line| drop(config::parse_value(line).print()));
}

fn asset(bytes: &[u8]) {
    let length = bytes.len() as u64;
    let Ok(mut contents) = blueprint::read(Cursor::new(bytes), length) else {
        return;
    };
    contents.details = blueprint::read_details(Cursor::new(bytes), length).unwrap_or_default();
    json::compact(&Value::object(contents.asset.clone()));
    reference::text::asset(&contents, reference::text::EnumNames::Stored);
    if let Some(blueprint) = contents.blueprint() {
        json::compact(&blueprint.clone().into());
        graphs(blueprint);
    }
}

/// Quotes and draws each graph, and each event alone.
fn graphs(blueprint: &Blueprint) {
    let library = asset::Library::default();
    let events = blueprint.functions.iter().map(|it| &it.name);
    let events = events.filter_map(|name| Excerpt::find(blueprint, name).ok());
    for excerpt in blueprint.graphs.iter().map(Excerpt::whole).chain(events) {
        reference::text::excerpt(blueprint, &excerpt, reference::text::EnumNames::Stored);
        let picture = reference::graph::picture(&library, blueprint, &excerpt, Path::new("/a.md"));
        if let Ok((_, (path, svg))) = picture {
            assert_eq!(path.parent(), Some(Path::new("/graphs")));
            assert!(roxmltree::Document::parse(&svg).is_ok(), "in {svg}");
        }
    }
}

fn regions(bytes: &[u8]) {
    let text = text(bytes);
    for range in template::regions::generated_ranges(Path::new("a.md"), &text) {
        assert!(text.get(range).is_some());
    }
    links::rebase(&text, Path::new("/a/b"), Path::new("/a"));
    headings::anchors(&text);
    drop(headings::shift(&text, 0..text.len(), 1));
    crate::site::prose::render(&text, Path::new("a.md"), &mut |_| None);
}

fn data(bytes: &[u8]) {
    use crate::data::{csv, flat, toml, xml, yaml};
    let (path, text) = (Path::new("a"), into_lf(text(bytes)));
    [
        flat::env,
        flat::properties,
        json::parse,
        toml::parse,
        yaml::parse,
    ]
    .into_iter()
    .for_each(|parse| drop(parse(path, &text)));
    drop(csv::read(path, &text));
    drop(xml::parse(path, "a", &text));
    drop(
        xml::parse(path, "a", "<a><b c='d'>e</b><b/></a>")
            .and_then(|root| root.method("xml", &[text.into()])),
    );
}

#[test]
fn inputs_that_once_broke_a_parser_no_longer_do() {
    let files =
        std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzzed")).unwrap();
    let inputs: Vec<Vec<u8>> = files
        .map(|file| std::fs::read(file.unwrap().path()).unwrap())
        .collect();
    assert!(!inputs.is_empty());
    for input in &inputs {
        TARGETS.iter().for_each(|(_, target)| target(input));
    }
}

#[test]
fn no_damaged_byte_of_a_blueprint_breaks_its_text_or_pictures() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/doors/Content/BP_Door.uasset");
    let whole = std::fs::read(path).unwrap();
    let mut readable = 0;
    for at in (0..whole.len()).step_by(197) {
        let mut bytes = whole.clone();
        bytes[at] ^= 0x81;
        asset(&bytes);
        readable += usize::from(blueprint::read(Cursor::new(&bytes), bytes.len() as u64).is_ok());
    }
    assert!(readable > 100, "only {readable} reached the graphs");
}
