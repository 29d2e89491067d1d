import type { Code, MaskedSource } from "../code.js";
import type { TypeKind, TypeOutline } from "../outline.js";
import { type Head, signatureAt } from "./head.js";
import { bodyAfter, compact, nameAt, NONE } from "./shared.js";

const TYPE_KEYWORDS = new Set(["class", "struct", "interface", "enum", "delegate", "record"]);

/** A name must follow the keyword, or else the tuple type that a delegate returns. */
export function startsType(code: Code, { word, wordStart }: Head): boolean {
  if (!TYPE_KEYWORDS.has(word)) return false;
  const next = code.afterWord(wordStart);
  return code.isWordChar(next) || (word === "delegate" && code.text[next] === "(");
}

export function outlineType(source: MaskedSource, head: Head, limit: number): TypeOutline {
  const { code } = source;
  const { typeKind, nameStart } = kindAndName(code, head, limit);

  let at = code.afterWord(nameStart);
  let typeParameters: readonly string[] = NONE;
  if (code.text[at] === "<") {
    const listEnd = code.angleEnd(at);
    typeParameters = typeParametersBetween(source, at, listEnd - 1);
    at = code.skipSpace(listEnd);
  }
  const hasParameters = code.text[at] === "(";
  if (hasParameters) at = code.afterGroup(at);

  const { end, bodies } = bodyAfter(code, at, limit);
  return {
    kind: "type",
    start: head.start,
    end,
    bodies,
    typeKind,
    isRecord: head.word === "record",
    name: nameAt(source, nameStart),
    typeParameters,
    modifiers: compact(head.modifiers),
    hasParameters,
    hasBaseList: code.text[at] === ":",
  };
}

function kindAndName(code: Code, { word, wordStart }: Head, limit: number): { typeKind: TypeKind; nameStart: number } {
  const next = code.afterWord(wordStart);
  if (word === "delegate") return { typeKind: word, nameStart: signatureAt(code, next, limit).nameStart };
  if (word !== "record") return { typeKind: word as TypeKind, nameStart: next };
  const second = code.wordAt(next);
  if (second === "class" || second === "struct") return { typeKind: second, nameStart: code.afterWord(next) };
  return { typeKind: "class", nameStart: next };
}

/** A parameter's name is its last word, after any attributes and `in` or `out`. */
function typeParametersBetween(source: MaskedSource, open: number, close: number): string[] {
  const { code } = source;
  const names: string[] = [];
  let separator = open;
  while (separator < close) {
    separator = code.find(",", separator + 1, close);
    names.push(nameAt(source, code.wordStart(code.skipSpaceBack(separator))));
  }
  return names;
}
