// Outlines what can stand only outside types: `using`, `extern alias`, global attributes and namespaces.
import type { MaskedSource } from "../code.js";
import type { NamespaceOutline, OtherOutline, Outline, UsingOutline } from "../outline.js";
import { nameAt, NONE } from "./shared.js";

/** Nearly all directives are spelled so, and need no further work. */
const PLAIN_USING = /using \w+(?:\.\w+)*;/y;

const STATIC_IMPORT = String.raw`static\s+(?:unsafe\s+)?(?<type>[^;=]+)`;
const ALIAS = String.raw`(?<alias>@?\w+)\s*=(?<aliased>[^;]+)`;
const NAMESPACE_IMPORT = String.raw`(?<namespace>[\w@]+(?:\s*(?:\.|::)\s*[\w@]+)*)\s*`;
const ANY_USING = new RegExp(
  String.raw`(?<global>global\s+)?using\s+(?:unsafe\s+)?(?:${STATIC_IMPORT}|${ALIAS}|${NAMESPACE_IMPORT});`,
  "dy",
);

const PREAMBLE = /extern\s+alias\s[^;]*;|\[\s*(?:assembly|module)\s*:/y;

export function directiveOrNamespaceAt(source: MaskedSource, start: number, limit: number): Outline | undefined {
  return (
    plainUsingAt(source, start) ??
    usingAt(source, start) ??
    preambleAt(source, start) ??
    namespaceAt(source, start, limit)
  );
}

function plainUsingAt({ text }: MaskedSource, start: number): UsingOutline | undefined {
  PLAIN_USING.lastIndex = start;
  if (!PLAIN_USING.test(text)) return undefined;
  const end = PLAIN_USING.lastIndex;
  const target = text.slice(start + "using ".length, end - ";".length);
  return { kind: "using", start, end, bodies: NONE, isGlobal: false, isStatic: false, alias: undefined, target };
}

function usingAt(source: MaskedSource, start: number): UsingOutline | undefined {
  ANY_USING.lastIndex = start;
  const ranges = ANY_USING.exec(source.masked)?.indices?.groups;
  const target = ranges?.type ?? ranges?.aliased ?? ranges?.namespace;
  if (!ranges || !target) return undefined;
  return {
    kind: "using",
    start,
    end: ANY_USING.lastIndex,
    bodies: NONE,
    isGlobal: ranges.global !== undefined,
    isStatic: ranges.type !== undefined,
    alias: ranges.alias && nameAt(source, ranges.alias[0]),
    target: canonicalText(source, ...target),
  };
}

/** A range of code with no white space or comments, and with each name decoded. */
function canonicalText(source: MaskedSource, start: number, end: number): string {
  return source.masked
    .slice(start, end)
    .replace(/\s+|[\w@]+/g, (token, index: number) => (token.trim() === "" ? "" : nameAt(source, start + index)));
}

function preambleAt({ masked, code }: MaskedSource, start: number): OtherOutline | undefined {
  PREAMBLE.lastIndex = start;
  if (!PREAMBLE.test(masked)) return undefined;
  const isAttribute = masked[start] === "[";
  return { kind: "preamble", start, end: isAttribute ? code.groupEnd(start) : PREAMBLE.lastIndex, bodies: NONE };
}

function namespaceAt(source: MaskedSource, start: number, limit: number): NamespaceOutline | undefined {
  const { code } = source;
  if (code.wordAt(start) !== "namespace") return undefined;
  const open = code.find("{;", start, limit);
  const isFileScoped = code.text[open] !== "{";
  const end = isFileScoped ? limit : code.groupEnd(open);
  return {
    kind: "namespace",
    start,
    end,
    bodies: NONE,
    names: namesIn(source, code.afterWord(start), open),
    content: { start: open + 1, end: isFileScoped ? end : end - 1 },
  };
}

function namesIn(source: MaskedSource, start: number, end: number): string[] {
  const names: string[] = [];
  for (let at = start; at < end; at = source.code.wordEnd(at) + 1) {
    if (source.code.isWordChar(at)) names.push(nameAt(source, at));
  }
  return names;
}
