// "pet: Build" and "pet: Preview".

import * as path from "node:path";
import * as vscode from "vscode";

import { type Processes, pageOrFront } from "./processes";
import { findRoot, pageAddress } from "./project";
import { program } from "./settings";

const STATUS_MILLISECONDS = 5000;

/** What a command works on. */
interface Target {
  root: string;
  /** The file in the active editor. */
  file?: string;
}

export async function build(processes: Processes): Promise<void> {
  const target = await prepare();
  if (target === undefined) {
    return;
  }
  const succeeded = await withProgress("pet: building", processes.build(program(), target.root));
  if (!succeeded) {
    throw new Error("The build failed.");
  }
  vscode.window.setStatusBarMessage("pet: built", STATUS_MILLISECONDS);
}

export async function preview(processes: Processes): Promise<void> {
  const target = await prepare();
  if (target === undefined) {
    return;
  }
  const { root, file } = target;
  const front = await withProgress("pet: starting the preview", processes.preview(program(), root));
  if (front === undefined) {
    return;
  }
  const address = file === undefined ? front : await pageOrFront(front, pageAddress(root, file));
  await vscode.env.openExternal(vscode.Uri.parse(address));
}

/** Checks the trust, chooses the project and saves. Gives `undefined` if the user cancels. */
async function prepare(): Promise<Target | undefined> {
  // Disabling a command hides it, but another extension can still call it.
  if (!vscode.workspace.isTrusted) {
    throw new Error("Build and Preview need a trusted workspace, since templates write files and can start programs.");
  }
  const target = await chooseTarget();
  if (target !== undefined) {
    await saveFiles();
  }
  return target;
}

async function chooseTarget(): Promise<Target | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  if (active?.scheme === "file") {
    const folder = path.dirname(active.fsPath);
    const root = findRoot(folder) ?? vscode.workspace.getWorkspaceFolder(active)?.uri.fsPath ?? folder;
    return { root, file: active.fsPath };
  }
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    throw new Error("Open a template or a project's folder first.");
  }
  const chosen = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  if (chosen === undefined) {
    return undefined;
  }
  return { root: findRoot(chosen.uri.fsPath) ?? chosen.uri.fsPath };
}

/** Any file may be a template's input. */
async function saveFiles(): Promise<void> {
  for (const document of vscode.workspace.textDocuments) {
    if (document.isDirty && document.uri.scheme === "file" && !(await document.save())) {
      throw new Error(`${document.uri.fsPath} could not be saved, so pet was not started.`);
    }
  }
}

function withProgress<T>(title: string, work: Promise<T>): Thenable<T> {
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title }, () => work);
}
