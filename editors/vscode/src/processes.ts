// Running `pet build` and `pet watch --serve`.

import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import * as http from "node:http";
import * as readline from "node:readline";

const ANNOUNCEMENT = /^preview at (http:\/\/127\.0\.0\.1:\d+\/)$/;
const NOT_FOUND = 404;

/** The builds and previews that are running. A project has at most one preview. */
export class Processes {
  private readonly builds = new Set<ChildProcess>();
  /** By the project's root. */
  private readonly previews = new Map<string, { child: ChildProcess; address: Promise<string> }>();

  /** `log` gets each line that pet prints. */
  constructor(private readonly log: (line: string) => void) {}

  /** Gives whether the build succeeded. */
  async build(program: string, root: string): Promise<boolean> {
    const child = this.start(program, ["build"], root);
    this.builds.add(child);
    try {
      await once(child, "close");
      return child.exitCode === 0;
    } finally {
      this.builds.delete(child);
    }
  }

  /** Gives the address of the project's preview, or `undefined` if it is stopped while it starts. */
  async preview(program: string, root: string): Promise<string | undefined> {
    const preview = this.previews.get(root) ?? this.startPreview(program, root);
    try {
      return await preview.address;
    } catch (error) {
      if (preview.child.killed) {
        return undefined;
      }
      throw error;
    }
  }

  async stopPreviews(): Promise<void> {
    const children = [...this.previews.values()].map((preview) => preview.child);
    this.previews.clear();
    await Promise.all(children.map(stop));
  }

  async stopAll(): Promise<void> {
    await Promise.all([this.stopPreviews(), ...[...this.builds].map(stop)]);
  }

  private startPreview(program: string, root: string) {
    const child = this.start(program, ["watch", "--serve"], root);
    const address = new Promise<string>((resolve, reject) => {
      readline.createInterface(child.stdout).on("line", (line) => {
        const announced = ANNOUNCEMENT.exec(line)?.[1];
        if (announced !== undefined) {
          resolve(announced);
        }
      });
      const end = (error: Error) => {
        // A newer preview may have taken its place.
        if (this.previews.get(root)?.child === child) {
          this.previews.delete(root);
        }
        reject(error);
      };
      child.on("error", end);
      child.on("close", () => {
        this.log(`The preview of ${root} has ended.`);
        end(new Error("The preview did not start."));
      });
    });
    const preview = { child, address };
    this.previews.set(root, preview);
    return preview;
  }

  private start(program: string, words: string[], root: string): ChildProcessWithoutNullStreams {
    this.log(`pet ${words.join(" ")}, in ${root}`);
    const child = spawn(program, words, { cwd: root, windowsHide: true });
    for (const stream of [child.stdout, child.stderr]) {
      readline.createInterface(stream).on("line", this.log);
    }
    return child;
  }
}

/** The address of a page, or of the front page where there is none, as for a header. */
export function pageOrFront(front: string, page: string): Promise<string> {
  const address = front + page;
  return new Promise((resolve) => {
    const request = http.request(address, { method: "HEAD", agent: false }, (response) => {
      response.resume();
      resolve(response.statusCode === NOT_FOUND ? front : address);
    });
    request.on("error", () => {
      resolve(front);
    });
    request.end();
  });
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.kill()) {
    await once(child, "exit");
  }
}
