import { stringValueOf } from "../../syntax/literals.js";
import { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "./binder.js";

/** A noncharacter, which no source text has a use for. */
const HOLE = "\uFFFF";

/** An interpolated string is a constant if each hole is a string constant with no alignment or format. */
export function evaluateInterpolated(binder: Binder, node: SyntaxNode): string | undefined {
  const holes = node.childrenOf("interpolation");
  const values: string[] = [];
  for (const hole of holes) {
    const value = hole.children.length === 1 ? binder.constantOf(hole.field("value")) : undefined;
    if (typeof value !== "string") return undefined;
    values.push(value);
  }

  // In a string with several `$`, the node of a hole takes in only the innermost of its braces.
  const outerBraces = (/^@?(\$+)/.exec(node.text)?.[1]?.length ?? 1) - 1;
  const starts = [node.start, ...holes.map(({ end }) => end + outerBraces)];
  const ends = [...holes.map(({ start }) => start - outerBraces), node.end];
  const pieces = starts.map((start, index) => node.source.text.slice(start, ends[index]));
  const literal = pieces.join(HOLE).replace(/^(@?)\$+/, "$1");
  const text = literal.startsWith('"""') ? literal : literal.replaceAll("{{", "{").replaceAll("}}", "}");
  const template = stringValueOf(new SyntaxNode({ text }, "string_literal", 0, text.length));
  return template?.replaceAll(HOLE, () => values.shift() ?? "");
}
