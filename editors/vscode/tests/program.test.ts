import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";

import { ProgramNotFound, type Search, checkHasServer, findProgram } from "../src/program";
import { folderWith } from "./support";

const INSTALLED = "C:\\Users\\Ada\\.cargo\\bin\\pet.exe";
const IN_WORKSPACE = "D:\\Game\\pet.exe";

/** Searches a Windows machine whose working folder is the workspace. */
function onWindows(search: Partial<Search>, programs = [INSTALLED, IN_WORKSPACE]): string {
  const isProgram = (file: string) =>
    programs.some((program) => program.toLowerCase() === path.win32.resolve("D:\\Game", file).toLowerCase());
  const usual = { setting: "pet", searchPath: "", workspaceFolders: ["D:\\Game"], isTrusted: true };
  return findProgram({ ...usual, ...search }, { paths: path.win32, home: "C:\\Users\\Ada", isProgram });
}

test("a bare name is never the program in the working folder", () => {
  const searchPath = '.;;..\\Game;D:;C:\\Windows;"C:\\Users\\Ada\\.cargo\\bin"';
  for (const setting of ["pet", "pet.exe", "", " "]) {
    assert.equal(onWindows({ setting, searchPath }), INSTALLED);
    assert.throws(() => onWindows({ setting, searchPath }, [IN_WORKSPACE]), /pet.exe was not found on PATH/);
  }
});

test("a folder of the workspace that is on PATH counts only with trust", () => {
  const searchPath = "d:\\game;C:\\Users\\Ada\\.cargo\\bin";
  assert.equal(onWindows({ searchPath, isTrusted: false }), INSTALLED);
  assert.equal(onWindows({ searchPath }), "d:\\game\\pet.exe");
});

test("a relative path starts at the workspace, and needs its trust", () => {
  assert.equal(onWindows({ setting: "./pet" }), IN_WORKSPACE);
  assert.throws(() => onWindows({ setting: "./pet", isTrusted: false }), /needs a trusted workspace/);
  assert.throws(() => onWindows({ setting: "./pet", workspaceFolders: [] }), ProgramNotFound);
});

test("a full path may have quotes or start at home", () => {
  for (const setting of [INSTALLED, `"${INSTALLED}"`, "~/.cargo/bin/pet"]) {
    assert.equal(onWindows({ setting, isTrusted: false }), INSTALLED);
  }
  assert.throws(() => onWindows({ setting: "C:\\Gone\\pet" }), /C:\\Gone\\pet.exe, which is not a program/);
});

test("a folder with the program's name is passed over", (context) => {
  const folder = folderWith(context, { "first/pet.exe/inside": "", "second/pet.exe": "" });
  const program = path.join(folder, "second", "pet.exe");
  fs.chmodSync(program, 0o755);
  const searchPath = ["first", "second"].map((name) => path.join(folder, name)).join(path.delimiter);
  assert.equal(findProgram({ setting: "pet.exe", searchPath, workspaceFolders: [], isTrusted: true }), program);
});

test("a program with no server is named as such", async () => {
  // Node finds no script named `lsp`, and fails.
  await assert.rejects(checkHasServer(process.execPath), /cannot run "pet lsp"/);
});
