//! How soon `pet watch` follows a save.

use std::fs;
use std::io::Result;
use std::process::Child;
use std::time::{Duration, Instant};

use crate::measure::{median, pet, timed};

/// From a save to the fresh output, in a project that keeps full API pages of all the headers.
pub fn measure() -> Result<()> {
    fs::write("pet.toml", "[ue]\napi = \"API\"\nstyle = \"full\"\n")?;
    let save_header = |word: &str| {
        fs::write(
            "Source/Bench.h",
            format!("/** {word} */\nstruct FBenchProbe {{ int A; }};\n"),
        )
    };
    let add_type = |word: &str| {
        let types =
            format!("/** {word} */\nstruct FBenchProbe {{ int A; }};\nstruct F{word} {{}};\n");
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
