import type { Code, MaskedSource } from "../code.js";
import type { Outline } from "../outline.js";
import type { Span } from "../span.js";
import { statementAt } from "../statements.js";
import { directiveOrNamespaceAt } from "./directives.js";
import { type Head, headAt } from "./head.js";
import { outlineMember } from "./members.js";
import { bodyAfter } from "./shared.js";
import { outlineType, startsType } from "./types.js";

/** The range that is split, and what it is the content of, which decides what may stand there. */
export interface Container extends Span {
  readonly kind: "file" | "namespace" | "type";
  /** The name of a type. An extension block has none. */
  readonly typeName?: string | undefined;
}

/** Splits the content of a file, namespace or type into its declarations. */
export function outlinesIn(source: MaskedSource, container: Container): Outline[] {
  const { code } = source;
  const outlines: Outline[] = [];
  for (let at = code.skipSpace(container.start); at < container.end; at = code.skipSpace(at)) {
    if (code.text[at] === ";") {
      at++;
      continue;
    }
    const outline = outlineAt(source, at, container);
    outlines.push(outline);
    at = outline.end;
  }
  return outlines;
}

function outlineAt(source: MaskedSource, start: number, container: Container): Outline {
  const { code } = source;
  const { end: limit, typeName = "" } = container;
  const directive = container.kind === "type" ? undefined : directiveOrNamespaceAt(source, start, limit);
  if (directive) return directive;

  const head = headAt(code, start);
  if (startsType(code, head)) return outlineType(source, head, limit);
  if (container.kind === "file") {
    const { end, inner } = statementAt(code, start, limit);
    return { kind: "statement", start, end, bodies: inner };
  }
  if (startsExtensionBlock(code, head, typeName)) {
    return { kind: "extension", start, ...bodyAfter(code, head.wordStart, limit) };
  }
  return outlineMember(source, head, limit, typeName);
}

/** In a type named `extension`, the same tokens start a constructor. */
function startsExtensionBlock(code: Code, head: Head, typeName: string): boolean {
  if (head.word !== "extension" || head.modifiers.length > 0 || typeName === "extension") return false;
  const next = code.text[code.afterWord(head.wordStart)];
  return next === "(" || next === "<";
}
