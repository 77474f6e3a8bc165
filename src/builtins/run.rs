//! `run`: the output of another program.

use super::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::{Result, error};

/// The warning that marks each call where no program is started.
pub const RUN_NOT_TRIED: &str = "`run` is not tried in the editor";

pub const RUN: Macro = Macro {
    parameters: Parameters::declared("run", &[Parameter::required("command", Kind::List)]),
    help: Help {
        group: Group::Files,
        summary: "A program's output, without its last line break.",
        details: "The program runs in the project root, with no shell. It must be allowed with \
            `--allow-run NAME` or in `pet.toml`. An exit code other than 0 is an error.",
        example: &[r#"{{ run(["cargo", "--version"]).split(" ")[0] }}"#],
        gives: &["cargo"],
    },
    run,
};

fn run(call: &Call) -> Result<Value> {
    let hint = "give the program and each argument apart: run([\"git\", \"describe\"])";
    call.list("command").map_err(|problem| problem.hint(hint))?;
    let words = call.texts("command")?;
    let (program, arguments) = words
        .split_first()
        .ok_or_else(|| error!("`run` was given no program").hint(hint))?;
    if call.reader().scope.skips_programs {
        call.warn(error!("{RUN_NOT_TRIED}").hint("it gives empty text here; `pet build` runs it"));
        return Ok("".into());
    }
    let output = call.reader().run(program, arguments)?;
    Ok(output.strip_suffix('\n').unwrap_or(&output).into())
}
