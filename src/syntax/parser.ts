// Loads tree-sitter, natively or as WebAssembly, behind one interface.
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

/** What we use of the `tree-sitter` package, which is optional, so that its own types may be missing. */
interface NativeParser {
  setLanguage(language: unknown): void;
  reset(): void;
  parse(text: string, previous: undefined, options: { bufferSize: number }): NativeTree;
}

interface NativeTree {
  readonly rootNode: { readonly hasError: boolean; walk(): Cursor };
}

/** The native parser allocates a buffer for each parse, and most pieces need far less than its default. */
const LARGEST_BUFFER = 4096;

const require = createRequire(import.meta.url);

function grammarFolder(): string {
  return path.dirname(require.resolve("tree-sitter-c-sharp/package.json"));
}

/** Bypasses the grammar's entry point, which also loads a large JSON file and prints a deprecation warning. */
function loadNativeGrammar(): unknown {
  const folder = grammarFolder();
  const requireFromGrammar = createRequire(path.join(folder, "package.json"));
  const loadAddon = requireFromGrammar("node-gyp-build") as (folder: string) => unknown;
  return loadAddon(folder);
}

function loadNative(): Parser {
  const TreeSitter = require("tree-sitter") as new () => NativeParser;
  const native = new TreeSitter();
  native.setLanguage(loadNativeGrammar());
  let isMidParse = false;
  return {
    name: "native",
    parse(text, read) {
      // A stack overflow can cut a parse short, and the parser would go on from there.
      if (isMidParse) native.reset();
      isMidParse = true;
      const { rootNode } = native.parse(text, undefined, { bufferSize: Math.min(text.length + 1, LARGEST_BUFFER) });
      isMidParse = false;
      return rootNode.hasError ? undefined : read(rootNode.walk());
    },
  };
}

async function loadWasm(): Promise<Parser> {
  const { Language, Parser: TreeSitter } = await import("web-tree-sitter");
  await TreeSitter.init();
  const grammar = fs.readFileSync(path.join(grammarFolder(), "tree-sitter-c_sharp.wasm"));
  const wasm = new TreeSitter();
  wasm.setLanguage(await Language.load(grammar));
  return {
    name: "wasm",
    parse(text, read) {
      const tree = wasm.parse(text);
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

/** The native parser if it loads, unless `wanted` insists on one of the two. */
async function chooseParser(wanted: string | undefined): Promise<Parser> {
  if (wanted === "wasm") return loadWasm();
  if (wanted && wanted !== "native") {
    throw new UsageError(`ENUMSHIFT_PARSER is "${wanted}"`, "Set it to native or wasm, or unset it.");
  }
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
  loading ??= chooseParser(process.env.ENUMSHIFT_PARSER);
  loaded = await loading;
  return loaded;
}

export function parser(): Parser {
  if (!loaded) throw new Error("loadParser() has not finished");
  return loaded;
}
