// Ties the server and the commands to VS Code's events.

import * as vscode from "vscode";

import { build, preview } from "./commands";
import { Processes } from "./processes";
import { ProgramNotFound } from "./program";
import { Server } from "./server";
import { PATH_SETTING } from "./settings";

let running: { server: Server; processes: Processes } | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel("pet");
  const serverOutput = vscode.window.createOutputChannel("pet server", { log: true });
  const server = new Server(serverOutput);
  const processes = new Processes((line) => {
    output.appendLine(line);
  });
  running = { server, processes };

  const notice = (document: vscode.TextDocument) => reported(server.startIfNeededBy(document), serverOutput);
  context.subscriptions.push(
    output,
    serverOutput,
    vscode.commands.registerCommand("pet.build", () => reported(build(processes), output)),
    vscode.commands.registerCommand("pet.preview", () => reported(preview(processes), output)),
    vscode.commands.registerCommand("pet.stopPreviews", () => reported(processes.stopPreviews(), output)),
    vscode.commands.registerCommand("pet.restartServer", () => reported(server.restart(), serverOutput)),
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.workspace.onDidChangeTextDocument((change) => notice(change.document)),
    // Taking trust away needs no event: VS Code then starts its extensions again.
    vscode.workspace.onDidGrantWorkspaceTrust(() => reported(server.restartIfWanted(), serverOutput)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(PATH_SETTING)) {
        await reported(server.restartIfWanted(), serverOutput);
      }
    }),
  );
  for (const document of vscode.workspace.textDocuments) {
    void notice(document);
  }
}

export async function deactivate(): Promise<void> {
  await Promise.all([running?.processes.stopAll(), running?.server.stop()]);
  running = undefined;
}

/** Shows the error, if the work ends in one. `output` holds its details. */
async function reported(work: Promise<void>, output: vscode.OutputChannel): Promise<void> {
  try {
    await work;
  } catch (error) {
    void showError(error, output);
  }
}

async function showError(error: unknown, output: vscode.OutputChannel): Promise<void> {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof ProgramNotFound) {
    if (await vscode.window.showErrorMessage(message, "Open Settings")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
    }
  } else if (await vscode.window.showErrorMessage(message, "Show Output")) {
    output.show();
  }
}
