// Writes `dist/`: the extension as one script, and the licences of all the code in it.

import * as fs from "node:fs";
import * as path from "node:path";

import { buildSync } from "esbuild";

const OWN_LICENCES = ["LICENSE-MIT", "LICENSE-APACHE"];
const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function notice(folder: string): string {
  const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (licence === undefined) {
    throw new Error(`${folder} is in the bundle, but has no licence file`);
  }
  const name = folder.replace(/^.*node_modules\//, "");
  return `==== ${name} ====\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
}

fs.rmSync("dist", { recursive: true, force: true });
const { metafile } = buildSync({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});

const packages = new Set(Object.keys(metafile.inputs).flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
fs.writeFileSync("dist/THIRD-PARTY.txt", [...packages].sort().map(notice).join("\n"));
for (const name of OWN_LICENCES) {
  fs.copyFileSync(path.join("..", "..", name), path.join("dist", name));
}
