//! Times the `pet` program on your own files: `cargo bench -- HEADERS [ASSETS]`.
//! Each is a folder. HEADERS is copied to a scratch folder first, and ASSETS is only read.

use std::fs;
use std::io::Result;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const ROUNDS: usize = 11;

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
    watch()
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

/// From a save to the fresh output, in a project that keeps full API pages of all the headers.
fn watch() -> Result<()> {
    fs::write("pet.toml", "[ue]\napi = \"API\"\nstyle = \"full\"\n")?;
    let save_header = |word: &str| {
        fs::write(
            "Source/Bench.h",
            format!("/** {word} */\nstruct FBenchProbe {{}};\n"),
        )
    };
    let add_type = |word: &str| {
        let types = format!("/** {word} */\nstruct FBenchProbe {{}};\nstruct F{word} {{}};\n");
        fs::write("Source/Bench.h", types)
    };
    let save_template = |word: &str| {
        fs::write(
            "a.md.pet",
            format!("{word} {{{{ ue(\"FBenchProbe\").doc }}}}\n"),
        )
    };
    save_header("start").and_then(|()| save_template("start"))?;
    let mut watcher = pet(&["watch"]).spawn()?;
    let mut saves = 0;
    let mut latency = |save: &dyn Fn(&str) -> Result<()>, outputs: &[&str]| {
        median(|| {
            saves += 1;
            let word = format!("save{saves}done");
            std::thread::sleep(Duration::from_millis(300));
            timed(|| {
                save(&word).and_then(|()| {
                    outputs
                        .iter()
                        .try_for_each(|output| wait_for(output, &word))
                })
            })
        })
    };
    let measured = wait_for("API/.pet-pages", "Bench.md").and_then(|()| {
        println!(
            "{:<28}{:>8.1?}",
            "watch: save a template",
            latency(&save_template, &["a.md"])?
        );
        println!(
            "{:<28}{:>8.1?}",
            "watch: save a header",
            latency(&save_header, &["a.md", "API/Bench.md"])?
        );
        println!(
            "{:<28}{:>8.1?}",
            "watch: add a type",
            latency(&add_type, &["API/Bench.md"])?
        );
        idle(&watcher);
        Ok(())
    });
    watcher.kill().and_then(|()| watcher.wait()).and(measured)
}

fn idle(watcher: &Child) {
    // Linux gives each thread's time on a core, in nanoseconds.
    let busy = || -> Option<f64> {
        let threads = fs::read_dir(format!("/proc/{}/task", watcher.id()))
            .ok()?
            .flatten();
        threads
            .map(|thread| {
                fs::read_to_string(thread.path().join("schedstat"))
                    .ok()?
                    .split(' ')
                    .next()?
                    .parse::<f64>()
                    .ok()
            })
            .sum()
    };
    std::thread::sleep(Duration::from_secs(1));
    let before = busy();
    std::thread::sleep(Duration::from_secs(5));
    match before.zip(busy()) {
        Some((before, after)) => println!(
            "{:<28}{:>7.2}% of a core",
            "watch: idle",
            (after - before) / 5e7
        ),
        None => println!("watch: idle time is measured on Linux only"),
    }
}

fn wait_for(file: &str, wanted: &str) -> Result<()> {
    let started = Instant::now();
    while !fs::read_to_string(file).is_ok_and(|text| text.contains(wanted)) {
        if started.elapsed() > Duration::from_secs(120) {
            return Err(std::io::Error::other(format!("{file} never held {wanted}")));
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(())
}

fn pet(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pet"));
    command
        .args(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    command
}

/// Runs pet with `out` empty each time, and prints the median time and the peak memory.
fn report(name: &str, arguments: &[&str]) -> Result<Duration> {
    let mut peak = None;
    let time = median(|| {
        fs::remove_dir_all("out").ok();
        timed(|| finish(pet(arguments).spawn()?).map(|megabytes| peak = peak.max(megabytes)))
    })?;
    println!(
        "{name:<28}{time:>8.1?}{}",
        peak.map(|megabytes| format!("{megabytes:>6} MB"))
            .unwrap_or_default()
    );
    fs::remove_dir_all("out").ok();
    Ok(time)
}

/// Waits for a good end, and gives the peak memory in MB where the system tells it.
#[cfg(target_os = "linux")]
fn finish(child: Child) -> Result<Option<i64>> {
    // SAFETY: `rusage` is plain numbers, and both pointers are to live locals.
    let (mut status, mut usage) = (1, unsafe { std::mem::zeroed::<libc::rusage>() });
    unsafe { libc::wait4(child.id() as i32, &mut status, 0, &mut usage) };
    if status == 0 {
        Ok(Some(usage.ru_maxrss / 1024))
    } else {
        Err(std::io::Error::other("pet failed"))
    }
}

#[cfg(not(target_os = "linux"))]
fn finish(mut child: Child) -> Result<Option<i64>> {
    if child.wait()?.success() {
        Ok(None)
    } else {
        Err(std::io::Error::other("pet failed"))
    }
}

fn timed(work: impl FnOnce() -> Result<()>) -> Result<Duration> {
    let started = Instant::now();
    work().map(|()| started.elapsed())
}

fn median(mut measure: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    let mut times: Vec<Duration> = (0..ROUNDS).map(|_| measure()).collect::<Result<_>>()?;
    times.sort();
    Ok(times[ROUNDS / 2])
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
