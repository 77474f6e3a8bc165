// What goes into the `.vsix`.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";

import { PackageManager, listFiles } from "@vscode/vsce";

import { EXTENSION } from "./support";

test("the package holds only what runs, and its licences", async () => {
  const files = await listFiles({ cwd: EXTENSION, packageManager: PackageManager.None });
  assert.deepEqual(files.sort(), [
    "README.md",
    "dist/LICENSE-APACHE",
    "dist/LICENSE-MIT",
    "dist/THIRD-PARTY.txt",
    "dist/extension.js",
    "language-configuration.json",
    "package.json",
    "syntaxes/pet.tmLanguage.json",
    "syntaxes/regions.tmLanguage.json",
  ]);
});

test("the notices name what is bundled, directly or not, and no tool", () => {
  const notices = fs.readFileSync(path.join(EXTENSION, "dist", "THIRD-PARTY.txt"), "utf8");
  assert.match(notices, /==== vscode-languageclient ====\s+Copyright/);
  assert.match(notices, /==== vscode-jsonrpc ====/);
  assert.doesNotMatch(notices, /==== esbuild/);
});
