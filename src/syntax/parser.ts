import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { UsageError } from "../errors.js";

/** The part of a tree cursor that the native and the WebAssembly parser share. */
export interface Cursor {
  readonly nodeTypeId: number;
  readonly nodeType: string;
  readonly nodeIsNamed: boolean;
  readonly currentFieldId: number;
  readonly currentFieldName: string | null;
  readonly startIndex: number;
  readonly endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
}

export interface Parser {
  readonly name: "native" | "wasm";
  /** Gives what `read` makes of the tree, or undefined where the text has a syntax error. */
  parse<T>(text: string, read: (cursor: Cursor) => T): T | undefined;
}

interface NativeParser {
  setLanguage(language: unknown): void;
  reset(): void;
  parse(
    text: string,
    previous: undefined,
    options: { bufferSize: number },
  ): { rootNode: { hasError: boolean; walk(): Cursor } };
}

const require = createRequire(import.meta.url);
const grammarManifest = (): string => require.resolve("tree-sitter-c-sharp/package.json");

function loadNative(): Parser {
  const TreeSitter = require("tree-sitter") as new () => NativeParser;
  // The grammar's own entry point also loads a large JSON file, and prints a deprecation warning.
  const loadAddon = createRequire(grammarManifest())("node-gyp-build") as (folder: string) => unknown;
  const parser = new TreeSitter();
  parser.setLanguage(loadAddon(path.dirname(grammarManifest())));
  let isMidway = false;
  return {
    name: "native",
    parse(text, read) {
      // A stack overflow can cut a parse short, and the parser would go on from there.
      if (isMidway) parser.reset();
      isMidway = true;
      const { rootNode } = parser.parse(text, undefined, { bufferSize: Math.min(text.length + 1, 4096) });
      isMidway = false;
      return rootNode.hasError ? undefined : read(rootNode.walk());
    },
  };
}

async function loadWasm(): Promise<Parser> {
  const { Language, Parser: TreeSitter } = await import("web-tree-sitter");
  await TreeSitter.init();
  const parser = new TreeSitter();
  parser.setLanguage(
    await Language.load(fs.readFileSync(path.join(path.dirname(grammarManifest()), "tree-sitter-c_sharp.wasm"))),
  );
  return {
    name: "wasm",
    parse(text, read) {
      const tree = parser.parse(text);
      const cursor = tree && !tree.rootNode.hasError ? tree.walk() : undefined;
      try {
        return cursor && read(cursor);
      } finally {
        cursor?.delete();
        tree?.delete();
      }
    },
  };
}

async function choose(wanted: string | undefined): Promise<Parser> {
  if (wanted === "wasm") return loadWasm();
  if (wanted && wanted !== "native")
    throw new UsageError(`ENUMSHIFT_PARSER is "${wanted}"`, "Set it to native or wasm, or unset it.");
  try {
    return loadNative();
  } catch (error) {
    if (!wanted) return loadWasm();
    const cause = error instanceof Error ? error.message.split("\n")[0] : String(error);
    throw new UsageError(
      `the native parser does not load: ${cause}`,
      "Unset ENUMSHIFT_PARSER to fall back on WebAssembly.",
    );
  }
}

let loading: Promise<Parser> | undefined;
let loaded: Parser | undefined;

/** Must finish before any node is parsed. */
export async function loadParser(): Promise<Parser> {
  loading ??= choose(process.env.ENUMSHIFT_PARSER);
  return (loaded = await loading);
}

export function parser(): Parser {
  if (!loaded) throw new Error("loadParser() has not finished");
  return loaded;
}
