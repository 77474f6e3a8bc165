//! Drawing by merman.

use std::panic;

use merman::svg::{
    DeterministicTextMeasurer, MeasurementProfileId, RenderResourcePolicy, ResourceLimitId,
    SvgPipeline, SvgRenderOptions, TextMeasurementPolicy, TextMeasurementProfile,
    TextMeasurementProfileIdentity, TextMeasurer,
};
use merman::{
    Engine, MermaidConfig, OperationControl, ParseOptions, RenderError, RenderOutput,
    RenderRequest, Renderer, SvgEnvironment, SvgRequest,
};

use super::Fault;
use super::unlink::Unlink;
use crate::diagnostic::error;
use crate::world::budget;

/// Steps of layout, as merman counts them. Unlike a limit on time, it gives the same verdict everywhere.
const MAX_LAYOUT_WORK: usize = 2_000_000;

/// Room for a label, over what Arial needs. A reader who lacks that font may get one as wide as DejaVu Sans.
const WIDTH_ALLOWANCE: f64 = 1.15;

const FONTS: &str = "Arial, Helvetica, Liberation Sans, sans-serif";

pub fn svg(source: &str, id_prefix: &str) -> Result<String, Fault> {
    let drawn = budget::on_large_thread(|| panic::catch_unwind(|| render(source, id_prefix)))?;
    drawn.map_err(|_| error!("its layout failed"))?
}

fn render(source: &str, id_prefix: &str) -> Result<String, Fault> {
    let limits = RenderResourcePolicy::interactive()
        .with_limit(ResourceLimitId::MaxLayoutWorkUnits, MAX_LAYOUT_WORK)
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
    let renderer = Renderer::new()
        .with_engine(Engine::new().with_site_config(settings()))
        .with_parse_options(ParseOptions::strict());
    match renderer.render(RenderRequest::svg(source, OperationControl::new(), request)) {
        Ok(RenderOutput::Svg(Some(output))) => Ok(output.into_parts().0),
        Ok(_) => Err(error!("it is empty").into()),
        Err(cause) => Err(fault(source, cause)),
    }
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
fn settings() -> MermaidConfig {
    MermaidConfig::from_value(serde_json::json!({
        "layout": "dagre",
        "look": "classic",
        // They become SVG text in the end. Labels that start as such keep `#quot;`, and are off centre.
        "htmlLabels": true,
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
        RenderError::ResourceLimitExceeded(cause) => {
            error!("it is too large or too tangled to lay out ({cause})").into()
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
