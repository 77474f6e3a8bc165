// The grammar on this repository's templates, those within the test cases included.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";

import { Colouring } from "./colouring";
import { REPOSITORY } from "./support";

/** A case that records an error may hold a template that is open on purpose. */
const ERROR = /^error|"errors": ?\[\s*\{|^::error/m;

interface Template {
  name: string;
  text: string;
}

function filesUnder(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name.startsWith(".") || ["target", "node_modules"].includes(entry.name)) {
      return [];
    }
    return entry.isDirectory() ? filesUnder(file) : [file];
  });
}

function templateFiles(): Template[] {
  const names = filesUnder(REPOSITORY).filter((name) => name.endsWith(".pet"));
  return names.map((name) => ({ name, text: fs.readFileSync(name, "utf8") }));
}

function templatesOfCases(): Template[] {
  const templates = [];
  for (const file of filesUnder(path.join(REPOSITORY, "tests", "cases"))) {
    const recorded = fs.readFileSync(file, "utf8");
    if (ERROR.test(recorded)) {
      continue;
    }
    for (const step of recorded.split(/^>>> /m)) {
      const [, name, text] = /^file (\S+\.pet)(?: .*)?\n([^]*)/.exec(step) ?? [];
      if (name !== undefined && text !== undefined) {
        templates.push({ name: `${name} in ${file}`, text });
      }
    }
  }
  return templates;
}

/** Each opener must be followed by its closer, and none may be passed over. */
function assertClosed(colouring: Colouring, { name, text }: Template): void {
  const marks = colouring.pieces(text, "punctuation.section.embedded").join("").replaceAll("-", "");
  assert.match(marks, /^(?:\{\{\}\}|\{%%\})*$/, `${name} has a block that is left open`);
  for (const token of colouring.lines(text).flat()) {
    const isText = !token.scopes.some((scope) => /^meta\.(?:raw|embedded\.(?:value|statements))\.pet$/.test(scope));
    const isMark = token.scopes.at(-1)?.startsWith("punctuation.section.embedded");
    if (isText && !isMark && !token.text.startsWith("${{")) {
      assert.doesNotMatch(token.text, /\{[{%]/, `${name} has a block that is not coloured`);
    }
  }
}

for (const [kind, find] of Object.entries({ files: templateFiles, cases: templatesOfCases })) {
  test(`every block of the repository's ${kind} is found and closed`, async (context) => {
    const templates = find();
    assert.notEqual(templates.length, 0);
    context.diagnostic(`${templates.length} templates`);
    for (const colouring of [await Colouring.ofTemplatesAlone(), await Colouring.ofTemplates()]) {
      for (const template of templates) {
        assertClosed(colouring, template);
      }
    }
  });
}
