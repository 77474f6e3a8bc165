// Places and scratch folders for the tests.

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import type { TestContext } from "node:test";

/** The tests run from `out/tests`. */
export const EXTENSION = path.resolve(__dirname, "..", "..");
export const REPOSITORY = path.resolve(EXTENSION, "..", "..");

const BUILT_NAME = process.platform === "win32" ? "pet.exe" : "pet";
export const PET = process.env.PET ?? path.join(REPOSITORY, "target", "debug", BUILT_NAME);

/** A folder with these files, which is removed after the test. `release` ends what still uses it. */
export function folderWith(context: TestContext, files: Record<string, string>, release?: () => Promise<void>): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pet-vscode-")));
  context.after(async () => {
    await release?.();
    fs.rmSync(folder, { recursive: true });
  });
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  return folder;
}
