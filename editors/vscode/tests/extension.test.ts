// The bundled extension, with a stand-in for VS Code whose workspace is not trusted.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import * as path from "node:path";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { compileFunction } from "node:vm";

import manifest from "../package.json";
import { EXTENSION } from "./support";

type Command = () => Promise<void>;

function activated() {
  const commands = new Map<string, Command>();
  const errors: string[] = [];
  const ignore = () => undefined;
  const known: Record<string, unknown> = {
    commands: { registerCommand: (name: string, command: Command) => commands.set(name, command) },
    window: { createOutputChannel: ignore, showErrorMessage: (message: string) => void errors.push(message) },
    workspace: {
      isTrusted: false,
      textDocuments: [],
      getConfiguration: () => ({ get: () => "no-such-pet" }),
      onDidOpenTextDocument: ignore,
      onDidChangeTextDocument: ignore,
      onDidGrantWorkspaceTrust: ignore,
      onDidChangeConfiguration: ignore,
    },
  };
  // The client's library extends many of VS Code's classes as it loads.
  const classes = new Proxy({}, { get: (_, name: string) => (name === "__esModule" ? true : Object) });
  const vscode: unknown = Object.assign(Object.create(classes) as object, known);

  const file = path.join(EXTENSION, manifest.main);
  const load = (name: string): unknown => (name === "vscode" ? vscode : createRequire(file)(name));
  const bundle = { exports: {} as { activate(context: object): void } };
  Reflect.apply(compileFunction(fs.readFileSync(file, "utf8"), ["module", "require"]), undefined, [bundle, load]);
  bundle.exports.activate({ subscriptions: [] });

  const errorsOf = async (name: string) => {
    await commands.get(name)?.();
    await setImmediate();
    return errors.splice(0).join("\n");
  };
  return { commands, errorsOf };
}

test("it has the commands that its manifest lists", () => {
  const listed = manifest.contributes.commands.map((entry) => entry.command);
  assert.deepEqual([...activated().commands.keys()], listed);
});

test("Build and Preview need trust", async () => {
  const { errorsOf } = activated();
  assert.match(await errorsOf("pet.build"), /need a trusted workspace/);
  assert.match(await errorsOf("pet.preview"), /need a trusted workspace/);
});

test("a missing pet is reported with the remedy", async () => {
  assert.match(await activated().errorsOf("pet.restartServer"), /no-such-pet.* not found on PATH.*pet\.path/);
});
