//! Runs each file under `tests/cases`. After a line that says what it shows, a case is a series of steps:
//!
//! - `>>> file NAME [FORM...]` writes the lines below it. The forms are `crlf`, `bom`, `cut` (no last line break) and encodings.
//! - `>>> pet ARGUMENT...` runs pet. Below it stands what pet printed, then its messages and any exit code but 0.
//! - `>>> show NAME` and `>>> list` are followed by a file's text and by the names of all files.
//! - `>>> remove NAME` deletes a file, and `>>> copy FOLDER` copies in the files of a folder of the repository.
//!
//! `PET_BLESS=1 cargo test` writes the actual results into the cases. Read the diff before committing it.

use std::fs;

use rayon::prelude::*;

use crate::project::{Project, files_under, repository};

#[test]
fn each_case_gives_its_recorded_result() {
    let folder = repository().join("tests/cases");
    let names = files_under(&folder);
    let check = |name: &String| {
        let recorded = fs::read_to_string(folder.join(name)).unwrap();
        let actual = replay(&recorded);
        if actual != recorded && std::env::var_os("PET_BLESS").is_some() {
            fs::write(folder.join(name), actual).unwrap();
            return None;
        }
        (actual != recorded).then(|| {
            similar::TextDiff::from_lines(&recorded, &actual)
                .unified_diff()
                .header(name, "actual")
                .to_string()
        })
    };
    let failures: Vec<String> = names.par_iter().filter_map(check).collect();
    assert!(
        !names.is_empty() && failures.is_empty(),
        "{}",
        failures.join("\n")
    );
}

fn replay(case: &str) -> String {
    let project = Project::new(&[]);
    let mut steps = case.split(">>> ");
    let mut actual = steps.next().unwrap().to_owned();
    for step in steps {
        let (line, body) = step.split_once('\n').unwrap();
        let result = match &line.split(' ').collect::<Vec<_>>()[..] {
            ["file", name, forms @ ..] => {
                project.write(name, saved_as(body, forms));
                body.to_owned()
            }
            ["copy", folder] => {
                let folder = repository().join(folder);
                for name in files_under(&folder) {
                    project.write(&name, fs::read(folder.join(&name)).unwrap());
                }
                String::new()
            }
            ["remove", name] => fs::remove_file(project.path(name))
                .map(|()| String::new())
                .unwrap(),
            ["show", name] => visible(&String::from_utf8_lossy(
                &fs::read(project.path(name)).unwrap(),
            )),
            ["list"] => files_under(&project.path("")).join("\n") + "\n",
            ["pet", arguments @ ..] => {
                let output = project.run(arguments);
                let messages = if output.stderr.is_empty() {
                    String::new()
                } else {
                    format!("[messages]\n{}", output.stderr)
                };
                let exit = if output.code == 0 {
                    String::new()
                } else {
                    format!("[exit {}]\n", output.code)
                };
                [visible(&output.stdout), messages, exit].concat()
            }
            _ => panic!("unknown step: {line}"),
        };
        actual.push_str(&format!(">>> {line}\n{result}"));
    }
    actual
}

fn saved_as(text: &str, forms: &[&str]) -> Vec<u8> {
    let text = if forms.contains(&"cut") {
        text.trim_end_matches('\n')
    } else {
        text
    };
    let text = if forms.contains(&"crlf") {
        text.replace('\n', "\r\n")
    } else {
        text.to_owned()
    };
    let text = if forms.contains(&"bom") {
        format!("\u{FEFF}{text}")
    } else {
        text
    };
    match forms
        .iter()
        .find_map(|form| encoding_rs::Encoding::for_label(form.as_bytes()))
    {
        Some(encoding) if encoding == encoding_rs::UTF_16LE => {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        }
        Some(encoding) => encoding.encode(&text).0.into_owned(),
        None => text.into_bytes(),
    }
}

fn visible(text: &str) -> String {
    let end = if text.is_empty() || text.ends_with('\n') {
        ""
    } else {
        "[no line break]\n"
    };
    text.replace('\r', "␍").replace('\u{FEFF}', "[BOM]") + end
}
