//! Replacing a file so that it is always wholly old or wholly new.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::Duration;

use tempfile::{NamedTempFile, TempPath};

use super::paths;

const FIRST_PAUSE: Duration = Duration::from_millis(5);
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// Writes beside the real path, and renames. Folders that are missing are made.
pub(super) fn replace(
    real: &Path,
    permissions: Option<Permissions>,
    bytes: &[u8],
) -> io::Result<()> {
    let folder = paths::folder_of(real);
    let mut file = match temporary_in(folder) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => {
            fs::create_dir_all(folder)?;
            temporary_in(folder)?
        }
        created => created?,
    };
    file.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    put_in_place(file.into_temp_path(), real)
}

/// It is opened like any new file, so that the umask or the folder's access rules apply.
fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".pet-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))
}

/// tempfile's own `persist` cannot take a path of more than 260 characters on Windows.
fn put_in_place(mut temporary: TempPath, real: &Path) -> io::Result<()> {
    rename(&temporary, real)?;
    temporary.disable_cleanup(true);
    Ok(())
}

/// Gives a file or folder a name in another letter case. It goes by a third name, since some file
/// systems take the two for one and do nothing.
pub(super) fn change_case(from: &Path, to: &Path) -> io::Result<()> {
    let between = from.with_file_name(format!(".pet-{}.tmp", std::process::id()));
    rename(from, &between)?;
    rename(&between, to).inspect_err(|_| {
        let _ = rename(&between, from);
    })
}

/// On Windows a virus scanner or an indexer may hold the file for a moment, so it is tried again.
fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let mut pause = FIRST_PAUSE;
    while let Err(cause) = fs::rename(from, to) {
        if !may_be_held(&cause) || pause >= LONGEST_PAUSE {
            return Err(cause);
        }
        std::thread::sleep(pause);
        pause *= 2;
    }
    Ok(())
}

/// Whether this is what Windows says of a file that another program has open.
pub(super) fn may_be_held(cause: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    let code = cause.raw_os_error().filter(|_| cfg!(windows));
    matches!(
        code,
        Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION)
    )
}
