//! Starting pet, and taking its time and memory.

use std::fs;
use std::io::Result;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

pub const ROUNDS: usize = 11;

pub fn pet(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pet"));
    command
        .args(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    command
}

/// Runs pet with `out` empty each time, and prints the median time and the peak memory.
pub fn report(name: &str, arguments: &[&str]) -> Result<Duration> {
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

pub fn timed(work: impl FnOnce() -> Result<()>) -> Result<Duration> {
    let started = Instant::now();
    work().map(|()| started.elapsed())
}

pub fn median(mut measure: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    let mut times: Vec<Duration> = (0..ROUNDS).map(|_| measure()).collect::<Result<_>>()?;
    times.sort();
    Ok(times[ROUNDS / 2])
}
