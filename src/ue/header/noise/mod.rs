//! What stands in a comment without being documentation: code, banners, legal notices, groups and `@pdoc` blocks.
//!
//! Dropping an author's sentence is worse than keeping a banner, so a filter that is in doubt keeps the text.

mod banners;
mod code;
mod groups;
mod legal;
mod line;

use banners::is_filler;
pub use banners::names_interface;
pub use line::Line;

/// The lines that are documentation. `framed` says that the comment opened with a row of stars.
/// A banner that only repeats the declaration's `name` stays, since the editor shows it as the tooltip.
pub fn remove<'a>(mut lines: Vec<Line<'a>>, framed: bool, name: &str) -> Vec<&'a str> {
    remove_pdoc(&mut lines);
    legal::remove(&mut lines);
    groups::remove(&mut lines, name);
    code::remove(&mut lines);
    let mut lines: Vec<&str> = lines.into_iter().map(|line| line.text).collect();
    lines.retain(|line| !is_for_a_tool(line));
    banners::remove(&mut lines, framed, name);
    lines.drain(..lines.iter().take_while(|line| is_filler(line)).count());
    while lines.pop_if(|line| is_filler(line)).is_some() {}
    lines
}

fn remove_pdoc(lines: &mut Vec<Line>) {
    let mut inside = false;
    lines.retain(|line| {
        inside |= line.text.trim() == "@pdoc";
        let keep = !inside;
        inside &= line.text.trim() != "@endp";
        keep
    });
}

fn is_for_a_tool(line: &str) -> bool {
    const DIRECTIVES: [&str; 6] = [
        "ReSharper disable",
        "ReSharper restore",
        "clang-format on",
        "clang-format off",
        "NOLINT",
        "IWYU pragma",
    ];
    let line = line.trim_start();
    // PVS-Studio's `-V501` and `-V::501`.
    let is_code_of_warning = |rest: &str| {
        rest.starts_with(':') || rest.bytes().take_while(u8::is_ascii_digit).count() >= 3
    };
    DIRECTIVES.iter().any(|start| line.starts_with(start))
        || line.strip_prefix("-V").is_some_and(is_code_of_warning)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kept(comment: &str) -> String {
        let line = |text| Line {
            text,
            is_doc: false,
        };
        remove(comment.lines().map(line).collect(), false, "Open").join("\n")
    }

    #[test]
    fn an_authors_words_stay() {
        for comment in [
            "(a) one,\n(b) two,\n(c) Three.",
            "Copyright text for the credits",
            "Copyright Notice shown at the start",
            "© is put before it",
            "Start AI",
            "End UI",
            "Start FTimer",
            "Begin drawing the user interface",
            "*** DO NOT CALL ***",
            "--- opens the door ---",
            "Mode\n0 = off,\n1 = on",
            "Calls Reset();",
            "The same as\nOpen(true);",
            "For example\nFDoor Door;",
            "Make one\n    FDoor Door;",
            "NOTE(kim): slow (for now)",
            "TODO(kim) cache it",
            "Hide it with UMETA(Hidden) if need be",
            "@conditions apply",
            "Reads it.\n@file the one to read",
            "Finds it.\n@name what to find",
            "@name The name of the socket\nIt must exist.",
            "Shows it.\n@page the one to show\nIt must exist.",
            "Usage:\n@code\n// Begin AActor interface\nUPROPERTY()\n@endcode",
        ] {
            assert_eq!(kept(comment), comment);
        }
    }

    #[test]
    fn noise_goes_and_the_rest_stays() {
        for (comment, rest) in [
            ("Copyright (c) 2024 Kim\nA door.", "A door."),
            ("© 2024 Kim\n\nLicensed under MIT.\n\nA door.", "A door."),
            ("Copyright Kim, Inc. All Rights Reserved.", ""),
            ("--- Getters and setters ---\nGets it.", "Gets it."),
            ("Begin UObject\nEnd of IFoo overrides", ""),
            ("Old.\nvirtual void Shut();\nNew.", "New."),
            ("Shut(true);", ""),
            ("-----\nOpens the door\n-----", "Opens the door"),
            ("@brief Doors.\n\\file door.h", ""),
            ("@file\nDoors.\n@class FDoor\nOne.", "@class FDoor\nOne."),
            ("@defgroup doors Doors\nAll of them.", ""),
            ("@}\n\\name Doors\nAll of them.\n@{\nOpens.", "Opens."),
            ("@addtogroup doors @{\nOpens.", "Opens."),
            ("@name Open\nOpens.", "Opens."),
            ("@{ Opens.", "Opens."),
            ("@name Movement\nMoves it.", "Moves it."),
            ("@name Movement", ""),
            ("@name Doors\nAll of them.\n@{ Opens.", "Opens."),
            ("@addtogroup a\nOpens.\n@return it", "Opens.\n@return it"),
        ] {
            assert_eq!(kept(comment), rest, "of {comment:?}");
        }
    }
}
