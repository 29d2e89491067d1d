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

  const starts = [node.start, ...holes.map(({ end }) => end)];
  const pieces = starts.map((start, index) => node.source.text.slice(start, holes[index]?.start ?? node.end));
  const literal = pieces.join(HOLE).replace(/^(@?)\$+/, "$1");
  const text = literal.startsWith('"""') ? literal : literal.replaceAll("{{", "{").replaceAll("}}", "}");
  const template = stringValueOf(new SyntaxNode({ text }, "string_literal", 0, text.length));
  return template?.replaceAll(HOLE, () => values.shift() ?? "");
}
