// What the window's settings and folders say about pet.

import * as vscode from "vscode";

import { findProgram } from "./program";

export const PATH_SETTING = "pet.path";

/** The full path of pet. Throws `ProgramNotFound`. */
export function program(): string {
  return findProgram({
    // VS Code leaves out the value of an untrusted workspace, as package.json asks.
    setting: vscode.workspace.getConfiguration().get<string | null>(PATH_SETTING) ?? "",
    searchPath: process.env.PATH ?? "",
    workspaceFolders: vscode.workspace.workspaceFolders?.map((folder) => folder.uri.fsPath) ?? [],
    isTrusted: vscode.workspace.isTrusted,
  });
}
