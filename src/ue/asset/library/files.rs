//! Finding the asset files under a folder, and the name of the package that each one holds.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::data::Text;
use crate::diagnostic::Result;
use crate::ue::project::descriptor;
use crate::world::{Reader, Scan, paths};

/// Those of assets, and of the files that describe a project or a plugin.
const EXTENSIONS: &[&str] = &["uasset", "umap", "uproject", "uplugin"];
const DESCRIPTORS: &[&str] = &["uproject", "uplugin"];

/// What the packages of a project, as opposed to a plugin, start with.
const GAME: &str = "Game";

/// A `.uasset` or `.umap` file.
pub struct AssetFile {
    pub path: PathBuf,
    /// Its path from the folder given.
    pub name: Text,
    pub package: Text,
    /// If not, it is read only for what it refers to.
    pub is_listed: bool,
}

/// What lies under a folder.
pub struct Found {
    pub assets: Vec<AssetFile>,
    /// The `.uproject` and `.uplugin` files, whose config bears on the assets.
    pub descriptors: Vec<PathBuf>,
}

/// `given` is a folder or one file. When it is only a part of a project's content, the rest follows.
pub fn find(reader: &Reader, given: &Path) -> Result<Found> {
    reader.permit(given)?;
    let (base, mut files) = if reader.is_folder(given) {
        (given, reader.scan(&Scan::extensions(given, EXTENSIONS))?)
    } else if reader.is_file(given) {
        (paths::folder_of(given), vec![given.to_owned()])
    } else {
        return Err(reader.missing(given));
    };
    let mut mounts = Mounts {
        reader,
        known: HashMap::new(),
    };
    let mut contents = base.ancestors().filter(|folder| is_content(folder));
    if let Some(content) = contents.find(|content| mounts.of(content).is_some()) {
        let all = reader.scan(&Scan::extensions(paths::folder_of(content), EXTENSIONS))?;
        files.extend(all.into_iter().filter(|file| !file.starts_with(given)));
    }
    let is_descriptor = |file: &PathBuf| paths::has_extension(file, DESCRIPTORS) && file != given;
    let (mut descriptors, files): (Vec<_>, Vec<_>) = files.into_iter().partition(is_descriptor);
    // A plugin's assets are also subject to the project around it.
    let root = &reader.scope.root;
    if given.starts_with(root) && !descriptors.iter().any(|it| paths::folder_of(it) == root) {
        descriptors.extend(descriptor(reader, root).ok().flatten());
    }
    let describe = |path: PathBuf| AssetFile {
        name: paths::relative(base, &path).into(),
        package: mounts.package_name(&path, base).into(),
        is_listed: path.starts_with(given),
        path,
    };
    Ok(Found {
        assets: files.into_iter().map(describe).collect(),
        descriptors,
    })
}

/// The package that each file holds: `/Game/Weapons/BP_Sword`.
pub fn package_names(reader: &Reader, files: &[PathBuf]) -> Vec<Text> {
    let mut mounts = Mounts {
        reader,
        known: HashMap::new(),
    };
    let name = |file: &PathBuf| mounts.package_name(file, paths::folder_of(file)).into();
    files.iter().map(name).collect()
}

fn is_content(folder: &Path) -> bool {
    paths::file_name(folder).eq_ignore_ascii_case("Content")
}

/// The name that the packages of each `Content` folder start with: `Game` for a project's, and its
/// own name for a plugin's.
struct Mounts<'a> {
    reader: &'a Reader,
    known: HashMap<PathBuf, Option<String>>,
}

impl Mounts<'_> {
    /// `None` when no `.uproject` or `.uplugin` can be seen beside the folder.
    fn of(&mut self, content: &Path) -> Option<String> {
        let find = || {
            let file = descriptor(self.reader, paths::folder_of(content)).ok()??;
            let is_plugin = paths::has_extension(&file, &["uplugin"]);
            Some(
                if is_plugin {
                    paths::file_stem(&file)
                } else {
                    GAME
                }
                .to_owned(),
            )
        };
        self.known
            .entry(content.to_owned())
            .or_insert_with(find)
            .clone()
    }

    /// With no `Content` folder, `base` stands for it.
    fn package_name(&mut self, file: &Path, base: &Path) -> String {
        let contents = || file.ancestors().filter(|folder| is_content(folder));
        let known = contents().find_map(|content| Some((content, self.of(content)?)));
        let (content, mount) = known.unwrap_or_else(|| {
            let outermost = contents()
                .filter(|content| content.starts_with(base))
                .last();
            (outermost.or(contents().next()).unwrap_or(base), GAME.into())
        });
        format!(
            "/{mount}/{}",
            paths::relative(content, &file.with_extension(""))
        )
    }
}
