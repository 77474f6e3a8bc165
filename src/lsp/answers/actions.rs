//! Quick fixes.

use std::time::Duration;

use serde_json::{Value as Json, json};

use super::Asked;
use crate::lsp::findings::Finding;
use crate::lsp::fixes::Fix;
use crate::lsp::positions::Extent;

pub const QUICK_FIX: &str = "quickfix";

/// For a render that has just begun.
const PATIENCE: Duration = Duration::from_millis(150);

/// Those of the diagnostics on the lines of `asked_about`, and those that change these lines.
pub fn quick_fixes(
    Asked {
        buffer, results, ..
    }: &Asked,
    asked_about: Extent,
) -> Json {
    let shares_a_line = |extent: Extent| {
        extent.start.line <= asked_about.end.line && asked_about.start.line <= extent.end.line
    };
    let action = |(finding, fix): (&Finding, &Fix)| {
        let range = buffer.extent(&fix.range);
        let is_near = shares_a_line(range) || shares_a_line(buffer.extent(&finding.range));
        let edit = json!({"range": range, "newText": fix.text});
        is_near.then(|| {
            json!({
                "title": format!("Change to `{}`", fix.text),
                "kind": QUICK_FIX,
                "isPreferred": finding.fixes.len() == 1,
                "diagnostics": [finding.json],
                "edit": {"changes": {&buffer.uri: [edit]}},
            })
        })
    };
    let latest = results.awaited(buffer, PATIENCE);
    let findings = latest.findings_for(buffer);
    let fixes = findings
        .iter()
        .flat_map(|finding| finding.fixes.iter().map(move |fix| (finding, fix)));
    fixes.filter_map(action).collect()
}
