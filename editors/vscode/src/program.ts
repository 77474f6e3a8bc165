// Finding the pet program. It is always started by its full path, because Windows would look for a
// bare name in the working folder first, and that folder may be a stranger's checkout.

import { execFile } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

/** A pet with no server refuses the flag. Without it, that pet would take `lsp` for a template to render. */
export const SERVER_WORDS = ["lsp", "--stdio"];

const CHECK_MILLISECONDS = 30_000;

/** What a search depends on. */
export interface Search {
  /** The value of `pet.path`. */
  setting: string;
  /** The value of `PATH`. */
  searchPath: string;
  workspaceFolders: string[];
  isTrusted: boolean;
}

/** The rules of an operating system, so that those of Windows can be tested anywhere. */
export interface System {
  paths: path.PlatformPath;
  home: string;
  isProgram(file: string): boolean;
}

/** An error that `pet.path` can put right. */
export class ProgramNotFound extends Error {}

const THIS_SYSTEM: System = { paths: path, home: os.homedir(), isProgram };

/** Gives the full path, or throws `ProgramNotFound`. */
export function findProgram(search: Search, system: System = THIS_SYSTEM): string {
  const { paths } = system;
  const setting = unquoted(search.setting.trim()) || "pet";
  // A `.cmd` or `.bat` would need a shell.
  const lacksExtension = paths.sep === "\\" && !setting.toLowerCase().endsWith(".exe");
  const name = lacksExtension ? `${setting}.exe` : setting;

  if (paths.basename(name) === name) {
    const candidates = searchedFolders(search, paths).map((folder) => paths.join(folder, name));
    const found = candidates.find((file) => system.isProgram(file));
    if (found === undefined) {
      throw new ProgramNotFound(`${name} was not found on PATH. Install it, or set pet.path to its full path.`);
    }
    return found;
  }

  const file = fullPath(name, search, system);
  if (!system.isProgram(file)) {
    throw new ProgramNotFound(`pet.path leads to ${file}, which is not a program.`);
  }
  return file;
}

/** Throws `ProgramNotFound` for a pet with no server, which the client would start five times and call a crash. */
export async function checkHasServer(program: string): Promise<void> {
  try {
    await promisify(execFile)(program, [...SERVER_WORDS, "--help"], { timeout: CHECK_MILLISECONDS, windowsHide: true });
  } catch (cause) {
    throw new ProgramNotFound(`${program} cannot run "pet lsp". Update pet, or set pet.path to another.`, { cause });
  }
}

/** Leaves out entries such as `.`, and the folders of a workspace that is not trusted. */
function searchedFolders(search: Search, paths: path.PlatformPath): string[] {
  const untrusted = search.isTrusted ? [] : search.workspaceFolders;
  return search.searchPath
    .split(paths.delimiter)
    .map(unquoted)
    .filter((folder) => paths.isAbsolute(folder))
    .filter((folder) => !untrusted.some((root) => isWithin(folder, root, paths)));
}

function fullPath(name: string, search: Search, { paths, home }: System): string {
  if (/^~[/\\]/.test(name)) {
    return paths.join(home, name.slice(2));
  }
  if (paths.isAbsolute(name)) {
    return name;
  }
  const [folder] = search.workspaceFolders;
  if (folder === undefined || !search.isTrusted) {
    throw new ProgramNotFound(`pet.path is the relative path ${name}, which needs a trusted workspace.`);
  }
  return paths.join(folder, name);
}

function isWithin(folder: string, root: string, paths: path.PlatformPath): boolean {
  const relative = paths.relative(root, folder);
  return !paths.isAbsolute(relative) && relative.split(paths.sep)[0] !== "..";
}

/** Windows allows quotes in `PATH`, and its "Copy as path" adds them. */
function unquoted(text: string): string {
  return text.replace(/^"(.*)"$/, "$1");
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
