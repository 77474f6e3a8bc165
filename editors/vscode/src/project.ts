// What the extension must know of a project's files.

import * as fs from "node:fs";
import * as path from "node:path";

/** The closest folder with a `pet.toml`, going up from `folder`. */
export function findRoot(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, "pet.toml"))) {
    return folder;
  }
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findRoot(parent);
}

/** A quick test, so that Markdown with no region starts no server. */
export function mayHoldRegion(markdown: string): boolean {
  return /<!--\s*(?:pet:|\/pet)/.test(markdown);
}

/** The address of a file's page, from the root of the preview. A template's is that of its output. */
export function pageAddress(root: string, file: string): string {
  const output = path.relative(root, file).replace(/\.pet$/i, "");
  // VS Code escapes these twice when it opens a browser, so such a page gives way to the front page.
  if (/[#?]/.test(output)) {
    return "";
  }
  return output.split(path.sep).map(encodeURIComponent).join("/");
}
