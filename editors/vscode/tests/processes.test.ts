// Build and preview, with the real pet.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { type TestContext, test } from "node:test";

import { Processes, pageOrFront } from "../src/processes";
import { pageAddress } from "../src/project";
import { PET, folderWith } from "./support";

function project(context: TestContext, files: Record<string, string>) {
  const log: string[] = [];
  const processes = new Processes((line) => log.push(line));
  const root = folderWith(context, files, () => processes.stopAll());
  return { root, processes, log };
}

test("a build writes the outputs, or logs why not", async (context) => {
  const { root, processes, log } = project(context, { "a.md.pet": "{{ 6 * 7 }}" });
  assert.equal(await processes.build(PET, root), true);
  assert.equal(fs.readFileSync(path.join(root, "a.md"), "utf8"), "42");

  fs.writeFileSync(path.join(root, "a.md.pet"), "{{ unknown }}");
  assert.equal(await processes.build(PET, root), false);
  assert.match(log.join("\n"), /a\.md\.pet:1:4/);
});

test("a project has one preview, until it is stopped", async (context) => {
  const { root, processes } = project(context, { "README.md.pet": "# Is {{ 6 * 7 }}" });
  const other = folderWith(context, { "README.md": "# Other" });
  const [first, again, second] = await Promise.all([root, root, other].map((each) => processes.preview(PET, each)));
  assert.ok(first !== undefined && second !== undefined);
  assert.equal(again, first);
  assert.match(await (await fetch(first)).text(), /Is 42/);
  assert.match(await (await fetch(second)).text(), /Other/);

  await processes.stopAll();
  await assert.rejects(fetch(first));
  await assert.rejects(fetch(second));
});

test("a file leads to its page, or else to the front page", async (context) => {
  const files = { "My Docs/größe 1%.md.pet": "# Is {{ 6 * 7 }}", "Plain.md": "# A", "C#.md": "# B", "Hero.h": "" };
  const { root, processes } = project(context, files);
  const front = await processes.preview(PET, root);
  assert.ok(front !== undefined);
  const addressOf = (name: string) => pageOrFront(front, pageAddress(root, path.join(root, name)));
  assert.match(await (await fetch(await addressOf("My Docs/größe 1%.md.pet"))).text(), /<h1.*Is 42/);
  assert.equal(await addressOf("Plain.md"), `${front}Plain.md`);
  assert.equal(await addressOf("Hero.h"), front);
  assert.equal(await addressOf("C#.md"), front);
});

test("a preview that fails to start is an error, and can be tried again", async (context) => {
  const { root, processes } = project(context, { "README.md": "# A" });
  // Node finds no script named `watch`, and ends.
  await assert.rejects(processes.preview(process.execPath, root), /did not start/);
  await assert.rejects(processes.preview(path.join(root, "gone"), root), /ENOENT/);
  await assert.rejects(processes.build(path.join(root, "gone"), root), /ENOENT/);
  assert.match((await processes.preview(PET, root)) ?? "", /^http:/);
});

test("stopping a preview while it starts is no error", async (context) => {
  const { root, processes } = project(context, { "README.md": "# A" });
  const starting = processes.preview(PET, root);
  await processes.stopPreviews();
  assert.equal(await starting, undefined);
});
