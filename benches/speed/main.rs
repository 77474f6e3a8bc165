//! Times the `pet` program on your own files: `cargo bench -- HEADERS [ASSETS]`.
//! Each is a folder. HEADERS is copied to a scratch folder first, and ASSETS is only read.

mod editor;
mod measure;
mod watch;

use std::fs;
use std::io::Result;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use measure::{ROUNDS, median, report, timed};

fn main() -> Result<()> {
    let folders: Vec<PathBuf> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with("--"))
        .map(PathBuf::from)
        .collect();
    let Some(headers) = folders.first() else {
        println!("usage: cargo bench -- HEADERS [ASSETS]");
        return Ok(());
    };
    let assets = folders.get(1).map(std::path::absolute).transpose()?;
    let (scratch, files) = (tempfile::tempdir()?, files_under(headers, &[]));
    for file in &files {
        let copy = scratch
            .path()
            .join("Source")
            .join(file.strip_prefix(headers).unwrap_or(file));
        fs::create_dir_all(copy.parent().unwrap_or(&copy))?;
        fs::write(copy, fs::read(file)?)?;
    }
    std::env::set_current_dir(scratch.path())?;
    println!(
        "{} headers; medians of {ROUNDS} runs of the whole program",
        files_under(Path::new("Source"), &["h"]).len()
    );
    templates()?;
    report("ue dump", &["ue", "dump", "Source"])?;
    report("ue docs, compact", &["ue", "docs", "Source", "out"])?;
    report(
        "ue docs, full",
        &["ue", "docs", "Source", "out", "--style", "full"],
    )?;
    fs::write("pet.toml", "[ue]\nsources = [\"Source\"]\n")?;
    report("site", &["site", "out"])?;
    assets.map_or(Ok(()), |folder| list_assets(&folder))?;
    watch::measure()?;
    editor::measure()
}

fn templates() -> Result<()> {
    fs::create_dir("src")?;
    fs::write(
        "src/a.rs",
        "// @pdoc\n// id: body\n// @endp\n// snippet body\nwork();\n// end snippet\n",
    )?;
    fs::write("data.toml", "version = \"1.2.3\"\n")?;
    let setup = "{% let ch = chapter(); let n = number(); let s = snippet(\"src\") %}{{ toml(\"data.toml\").version }}\n";
    fs::write(
        "small.txt",
        [
            setup,
            &"{{ ch() }} Part\nProse.\n{{ n(dedent(s(\"body\"))) }}\n".repeat(20),
        ]
        .concat(),
    )?;
    fs::write("snippets.txt", "{{ snippet(\".\")(\"body\") }}")?;
    fs::write("blocks.txt", "{{ pdoc(\"body\").id }}")?;
    report("a README-sized template", &["small.txt", "out/a"])?;
    let (snippets, blocks) = (
        report("snippet scan", &["snippets.txt", "-"])?,
        report("@pdoc scan", &["blocks.txt", "-"])?,
    );
    println!(
        "  the @pdoc scan takes {:.2} times as long as the snippet scan",
        blocks.div_duration_f64(snippets)
    );
    Ok(())
}

fn list_assets(folder: &Path) -> Result<()> {
    let listing = report(
        "ue assets --json",
        &["ue", "assets", &folder.to_string_lossy(), "--json"],
    )?;
    let files = files_under(folder, &["uasset", "umap"]);
    let cat = || {
        files.chunks(500).try_for_each(|batch| {
            Command::new("cat")
                .args(batch)
                .stdout(Stdio::null())
                .status()
                .map(drop)
        })
    };
    match median(|| timed(cat)) {
        Ok(copying) => println!(
            "  {:.2} times as long as `cat` of the same {} files",
            listing.div_duration_f64(copying),
            files.len()
        ),
        Err(cause) => println!("  no `cat` to compare with: {cause}"),
    }
    Ok(())
}

/// With no extensions given, every file.
fn files_under(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let files = walkdir::WalkDir::new(folder)
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file());
    let is_wanted = |path: &PathBuf| {
        extensions.is_empty()
            || path
                .extension()
                .is_some_and(|found| extensions.iter().any(|wanted| found == *wanted))
    };
    files
        .map(walkdir::DirEntry::into_path)
        .filter(is_wanted)
        .collect()
}
