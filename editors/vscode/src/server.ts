// The client of `pet lsp`.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { SERVER_WORDS, checkHasServer } from "./program";
import { mayHoldRegion } from "./project";
import { program } from "./settings";

/** By name as well as by language, since a user may colour `.pdoc` as Jinja or `.h.pet` as C++. */
const TEMPLATES = [
  { scheme: "file", language: "pet" },
  { scheme: "file", pattern: "**/*.{pet,pdoc}" },
];
const MARKDOWN = { scheme: "file", language: "markdown" };

/** The language server, which starts with the first document that needs it. */
export class Server {
  private client: LanguageClient | undefined;
  private isWanted = false;
  /** Starts and stops wait for each other, so that there are never two servers. */
  private lastChange = Promise.resolve();

  constructor(private readonly output: vscode.LogOutputChannel) {}

  async startIfNeededBy(document: vscode.TextDocument): Promise<void> {
    if (!this.isWanted && needsServer(document)) {
      await this.restart();
    }
  }

  /** For a change of the trust or the program, which a server is given only at its start. */
  async restartIfWanted(): Promise<void> {
    if (this.isWanted) {
      await this.restart();
    }
  }

  restart(): Promise<void> {
    this.isWanted = true;
    return this.inTurn(async () => {
      await this.stopClient();
      await this.startClient();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.stopClient());
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    this.lastChange = this.lastChange.then(change, change);
    return this.lastChange;
  }

  private async startClient(): Promise<void> {
    const command = program();
    await checkHasServer(command);
    this.client = new LanguageClient(
      "pet",
      { command, args: SERVER_WORDS },
      {
        documentSelector: [...TEMPLATES, MARKDOWN],
        initializationOptions: { trusted: vscode.workspace.isTrusted },
        outputChannel: this.output,
      },
    );
    await this.client.start();
  }

  private async stopClient(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      // A server that has failed must not keep the next one from starting.
      this.output.warn(`The server did not stop in good order: ${String(error)}`);
    }
  }
}

function needsServer(document: vscode.TextDocument): boolean {
  if (vscode.languages.match(MARKDOWN, document) > 0 && mayHoldRegion(document.getText())) {
    return true;
  }
  return vscode.languages.match(TEMPLATES, document) > 0;
}
