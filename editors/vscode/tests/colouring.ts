// Colours text with the libraries that VS Code uses.

import * as fs from "node:fs";
import * as path from "node:path";

import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

import { EXTENSION } from "./support";

const REGIONS = "markdown.pet.regions";
const MARKDOWN = "text.html.markdown";
const BLOCK = /^meta\.embedded\.(?:value|statements|region)\.pet$/;

const OWN_GRAMMARS: Record<string, string> = {
  "text.pet": "syntaxes/pet.tmLanguage.json",
  [REGIONS]: "syntaxes/regions.tmLanguage.json",
};
/** These are VS Code's own. */
const OTHER_GRAMMARS: Record<string, string> = {
  [MARKDOWN]: "node_modules/tm-grammars/grammars/markdown.json",
  "source.cpp": "node_modules/tm-grammars/grammars/cpp.json",
  "source.json": "node_modules/tm-grammars/grammars/json.json",
  "source.ini": "node_modules/tm-grammars/grammars/ini.json",
};

const onigLib = oniguruma
  .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
  .then(() => oniguruma);

export interface Token {
  text: string;
  scopes: string[];
}

/** One grammar, with those that it can include. */
export class Colouring {
  private constructor(private readonly grammar: textmate.IGrammar) {}

  static ofTemplates(): Promise<Colouring> {
    return Colouring.load("text.pet", { ...OWN_GRAMMARS, ...OTHER_GRAMMARS });
  }

  /** As in an editor that has no other grammar. */
  static ofTemplatesAlone(): Promise<Colouring> {
    return Colouring.load("text.pet", OWN_GRAMMARS);
  }

  static ofMarkdown(): Promise<Colouring> {
    return Colouring.load(MARKDOWN, { ...OWN_GRAMMARS, ...OTHER_GRAMMARS });
  }

  private static async load(scope: string, files: Record<string, string>): Promise<Colouring> {
    const registry = new textmate.Registry({
      onigLib,
      getInjections: (into) => (into === MARKDOWN ? [REGIONS] : undefined),
      loadGrammar: async (name) => {
        const file = files[name];
        if (file === undefined) {
          return null;
        }
        return textmate.parseRawGrammar(await fs.promises.readFile(path.join(EXTENSION, file), "utf8"), file);
      },
    });
    const grammar = await registry.loadGrammar(scope);
    if (grammar === null) {
      throw new Error(`no grammar for ${scope}`);
    }
    return new Colouring(grammar);
  }

  /** The tokens of each line. */
  lines(text: string): Token[][] {
    let state = textmate.INITIAL;
    return text.split(/\r?\n/).map((line) => {
      const { tokens, ruleStack } = this.grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map((token) => ({ text: line.slice(token.startIndex, token.endIndex), scopes: token.scopes }));
    });
  }

  /** The text, with `«` and `»` around what is coloured as a block. One that is left open lacks its `»`. */
  marked(text: string): string {
    let wasInBlock = false;
    const mark = (token: Token) => {
      const isInBlock = token.scopes.some((scope) => BLOCK.test(scope));
      const edge = isInBlock ? "«" : "»";
      const marked = isInBlock === wasInBlock ? token.text : edge + token.text;
      wasInBlock = isInBlock;
      return marked;
    };
    // The added line shows where the last block ends.
    const lines = this.lines(`${text}\n`).map((tokens) => tokens.map(mark).join(""));
    return lines.join("\n").replaceAll("\n»", "»\n").replace(/\n$/, "");
  }

  /** The pieces of text whose innermost scope starts with `prefix`. */
  pieces(text: string, prefix: string): string[] {
    const tokens = this.lines(text).flat();
    return tokens.filter((token) => token.scopes.at(-1)?.startsWith(prefix)).map((token) => token.text);
  }
}

export function unmarked(text: string): string {
  return text.replace(/[«»]/g, "");
}
