//! Drawing by merman.

use merman::svg::{
    DeterministicTextMeasurer, MeasurementProfileId, RenderResourcePolicy, ResourceLimitId,
    SvgPipeline, SvgRenderOptions, TextMeasurementPolicy, TextMeasurementProfile,
    TextMeasurementProfileIdentity, TextMeasurer,
};
use merman::{
    Engine, MermaidConfig, OperationControl, ParseOptions, RenderError, RenderOutput,
    RenderRequest, Renderer, SvgEnvironment, SvgRequest,
};

use super::unlink::Unlink;
use super::{Fault, quiet};
use crate::diagnostic::error;
use crate::world::budget;

/// Steps of layout, as merman counts them. Unlike a limit on time, it gives the same verdict everywhere.
const MAX_LAYOUT_WORK: usize = 2_000_000;

/// Boxes, arrows and the like. The time to draw them grows with the square of their number, in steps
/// that merman does not count.
const MAX_ITEMS: usize = 2000;

/// `a & b --> c & d` is four arrows, and merman makes them all before it looks at any limit.
const MAX_AMPERSANDS: usize = 500;

/// Room for a label, over what Arial needs. A reader who lacks that font may get one as wide as DejaVu Sans.
const WIDTH_ALLOWANCE: f64 = 1.15;

const FONTS: &str = "Arial, Helvetica, Liberation Sans, sans-serif";

/// merman's name for the limit that some 130 labels of HTML pass. It cannot be raised.
const LIMIT_OF_HTML_LABELS: &str = "svg_fallback_selector_index";

/// What labels start as. All are SVG text in the end.
#[derive(Clone, Copy, PartialEq)]
enum Labels {
    Html,
    /// There may be far more of these, but they keep `#quot;`, and some are off centre.
    Svg,
}

pub fn svg(source: &str, id_prefix: &str) -> Result<String, Fault> {
    if source.matches('&').count() > MAX_AMPERSANDS {
        return Err(error!("it has more than {MAX_AMPERSANDS} `&`").into());
    }
    let source = with_plain_blanks(source);
    let drawn = budget::on_large_thread(|| quiet::catch_panic(|| render(&source, id_prefix)))?;
    drawn.ok_or_else(|| error!("its layout failed"))?
}

/// Text that was pasted, or typed in Japanese, has other blanks. merman panics on those in an entity.
fn with_plain_blanks(source: &str) -> String {
    let is_other_blank = |character: char| character.is_whitespace() && !character.is_ascii();
    source.replace(is_other_blank, " ")
}

fn render(source: &str, id_prefix: &str) -> Result<String, Fault> {
    let limits = RenderResourcePolicy::interactive()
        .with_limit(ResourceLimitId::MaxLayoutWorkUnits, MAX_LAYOUT_WORK)
        .and_then(|limits| limits.with_limit(ResourceLimitId::MaxModelItems, MAX_ITEMS))
        .map_err(|cause| error!("{cause}"))?;
    let request = SvgRequest {
        // It measures text by a table, and reads neither fonts nor the clock.
        environment: SvgEnvironment::deterministic()
            .with_resource_policy(limits)
            .with_text_measurement_policy(generous_widths()?),
        options: SvgRenderOptions {
            diagram_id: Some("svg".to_owned()),
            ..SvgRenderOptions::default()
        },
        // This refuses scripts, outside files, and styles that reach beyond the diagram.
        pipeline: Some(
            SvgPipeline::parity()
                .with_postprocessor(Unlink)
                .with_static_inline_contract(id_prefix),
        ),
        ..SvgRequest::default()
    };
    let render_with = |labels| {
        let renderer = Renderer::new()
            .with_engine(Engine::new().with_site_config(settings(labels)))
            .with_parse_options(ParseOptions::strict());
        renderer.render(RenderRequest::svg(
            source,
            OperationControl::new(),
            request.clone(),
        ))
    };
    let rendered = match render_with(Labels::Html) {
        Err(RenderError::ResourceLimitExceeded(limit))
            if limit.id == LIMIT_OF_HTML_LABELS && !has_entity(source) =>
        {
            render_with(Labels::Svg)
        }
        rendered => rendered,
    };
    match rendered {
        Ok(RenderOutput::Svg(Some(output))) => Ok(output.into_parts().0),
        Ok(_) => Err(error!("it is empty").into()),
        Err(cause) => Err(fault(source, cause)),
    }
}

/// Whether it has something like `#quot;` or `&#35;`.
fn has_entity(source: &str) -> bool {
    source.split(['#', '&']).skip(1).any(|after| {
        let rest = after.trim_start_matches(|character: char| character.is_ascii_alphanumeric());
        rest.len() < after.len() && rest.starts_with(';')
    })
}

fn generous_widths() -> Result<TextMeasurementPolicy, Fault> {
    let usual = DeterministicTextMeasurer::default();
    let measurer = DeterministicTextMeasurer::default()
        .with_width_callback(move |text, style| usual.measure(text, style).width * WIDTH_ALLOWANCE);
    let name = MeasurementProfileId::new("pet").map_err(|cause| error!("{cause}"))?;
    let identity =
        TextMeasurementProfileIdentity::new(name, "1").map_err(|cause| error!("{cause}"))?;
    Ok(TextMeasurementPolicy::uniform(TextMeasurementProfile::new(
        identity, measurer,
    )))
}

/// Light colours. The theme turns them round for a dark page, with those that an author chose.
fn settings(labels: Labels) -> MermaidConfig {
    MermaidConfig::from_value(serde_json::json!({
        "layout": "dagre",
        "look": "classic",
        "htmlLabels": labels == Labels::Html,
        "theme": "base",
        "fontFamily": FONTS,
        "themeVariables": {
            "fontFamily": FONTS,
            "fontSize": "14px",
            "primaryColor": "#eaf2fc",
            "primaryBorderColor": "#5b86bd",
            "primaryTextColor": "#20252b",
            "secondaryColor": "#f0f2f5",
            "tertiaryColor": "#f7f8fa",
            "tertiaryBorderColor": "#b4bcc6",
            "lineColor": "#5a6470",
        },
        "flowchart": { "nodeSpacing": 24, "rankSpacing": 40, "padding": 10, "wrappingWidth": 320, "minNodeWidth": 0 },
        "state": { "minNodeWidth": 0 },
    }))
}

fn fault(source: &str, cause: RenderError) -> Fault {
    match cause {
        RenderError::ResourceLimitExceeded(_) => {
            error!("it is too large or too tangled to lay out")
                .hint("split it into smaller ones")
                .into()
        }
        RenderError::Parse(cause) => {
            let details = cause.terminal_diagnostic_details();
            if details.code.contains("unsupported") {
                return error!("pet draws flowcharts and sequence, state, class and ER diagrams")
                    .into();
            }
            let span = details.span;
            let before = span.and_then(|span| source.trim_end().get(..span.start));
            Fault {
                problem: error!("{cause}"),
                line: before.map(|before| before.matches('\n').count() + 1),
            }
        }
        other => error!("{other}").into(),
    }
}
