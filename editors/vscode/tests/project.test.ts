import assert from "node:assert/strict";
import * as path from "node:path";
import { test } from "node:test";

import { findRoot, mayHoldRegion } from "../src/project";
import { folderWith } from "./support";

test("the root is the closest folder with settings", (context) => {
  const folder = folderWith(context, { "a/pet.toml": "", "a/b/pet.toml": "", "a/b/c/d.pet": "", "a/e/f.pet": "" });
  assert.equal(findRoot(path.join(folder, "a/b/c")), path.join(folder, "a/b"));
  assert.equal(findRoot(path.join(folder, "a/e")), path.join(folder, "a"));
  assert.equal(findRoot(folder), undefined);
});

test("either marker is a sign of a region", () => {
  const texts = ["a <!-- pet: b", "<!--\n/pet-->", "<!-- a pet: b -->", "pet: a"];
  assert.deepEqual(texts.map(mayHoldRegion), [true, true, false, false]);
});
