import type { Code, MaskedSource } from "../code.js";
import type { MemberOutline } from "../outline.js";
import type { Span } from "../span.js";
import { type Head, signatureAt } from "./head.js";
import { compact, nameAt, NONE } from "./shared.js";

/** `typeName` is that of the type around the member, and tells a constructor from a method. */
export function outlineMember(source: MaskedSource, head: Head, limit: number, typeName: string): MemberOutline {
  const { code } = source;
  const { start } = head;
  const signature = signatureAt(code, head.wordStart, limit);
  const names = firstName(source, head, signature.nameStart, typeName);
  const isFunction = code.text[signature.end] === "(";
  const bodyStart = isFunction ? code.find("{=;", signature.end, limit) : signature.end;

  const hasBraces = bodyStart < limit && code.text[bodyStart] === "{";
  if (!hasBraces) {
    const end = code.semicolonEnd(bodyStart, limit);
    const isField = !isFunction && code.text[bodyStart + 1] !== ">";
    if (isField) names.push(...furtherDeclarators(source, bodyStart, end));
    return { kind: "member", start, end, bodies: NONE, names };
  }

  const body = { start: bodyStart, end: code.groupEnd(bodyStart) };
  if (isFunction) return { kind: "member", start, end: body.end, bodies: [body], names };

  const hasInitializer = code.text[code.skipSpace(body.end)] === "=";
  const end = hasInitializer ? code.semicolonEnd(body.end, limit) : body.end;
  return { kind: "member", start, end, bodies: accessorBlocks(code, body), names };
}

/** The name under which lookup finds the member. An explicit implementation of an interface has none. */
function firstName(source: MaskedSource, head: Head, nameStart: number, typeName: string): string[] {
  const { code } = source;
  const isExplicitImplementation = code.text[code.skipSpaceBack(nameStart) - 1] === ".";
  if (isExplicitImplementation) return [];
  const name = nameAt(source, nameStart);
  if (name === "this" && code.text[nameStart] !== "@") return ["this[]"];
  const isConstructor = name === typeName && nameStart === head.wordStart;
  return [isConstructor ? ".ctor" : name];
}

/** The `b` and `c` of `int a, b = 1, c;`. A comma between type arguments adds a name too many, which does no harm. */
function furtherDeclarators(source: MaskedSource, start: number, end: number): string[] {
  const { code } = source;
  const names: string[] = [];
  for (let comma = code.find(",", start, end); comma < end; comma = code.find(",", comma + 1, end)) {
    names.push(nameAt(source, code.skipSpace(comma + 1)));
  }
  return names;
}

/** The blocks in an accessor list. Braces in the expression after a `=>` are no such block. */
function accessorBlocks(code: Code, list: Span): readonly Span[] {
  const close = list.end - 1;
  const blocks: Span[] = [];
  let start = code.find("{=", list.start + 1, close);
  while (start < close) {
    const isBlock = code.text[start] === "{";
    const end = isBlock ? code.groupEnd(start) : code.semicolonEnd(start, close);
    if (isBlock) blocks.push({ start, end });
    start = code.find("{=", end, close);
  }
  return compact(blocks);
}
