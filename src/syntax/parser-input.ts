// Turns a piece of a file into a whole file for the parser, and finds the piece again in the parser's tree.
import type { SyntaxNode } from "./node.js";
import type { Repair } from "./repairs.js";
import { partitionPoint, type Span } from "./span.js";
import { onlyChild } from "./tree-building.js";

/** What a piece is parsed as. */
export type PieceForm =
  "topLevel" | "member" | "enumBody" | "statement" | "expression" | "type" | "pattern" | "attributes" | "constraint";

interface Wrapper {
  readonly prefix: string;
  readonly suffix: string;
  /** Finds the piece in the one declaration or statement of the wrapped text. */
  unwrap(top: SyntaxNode): SyntaxNode | undefined;
}

const assignedValue = (top: SyntaxNode): SyntaxNode | undefined => onlyChild(onlyChild(top))?.field("right");

const WRAPPERS: Readonly<Record<PieceForm, Wrapper>> = {
  topLevel: { prefix: "", suffix: "", unwrap: (top) => top },
  member: { prefix: "class C{", suffix: "}", unwrap: (top) => onlyChild(top.field("body")) },
  enumBody: { prefix: "enum C", suffix: "", unwrap: (top) => top.field("body") },
  statement: { prefix: "{", suffix: "}", unwrap: (top) => onlyChild(onlyChild(top)) },
  expression: { prefix: "_x=", suffix: ";", unwrap: assignedValue },
  type: { prefix: "_x=typeof(", suffix: ");", unwrap: (top) => assignedValue(top)?.field("type") },
  attributes: { prefix: "", suffix: "class C{}", unwrap: (top) => top.child("attribute_list") },
  constraint: { prefix: "class C ", suffix: "{}", unwrap: (top) => top.child("type_parameter_constraints_clause") },
  pattern: {
    prefix: "switch(_x){case ",
    suffix: ":}",
    unwrap: (top) => onlyChild(onlyChild(top)?.field("body"))?.field("pattern"),
  },
};

/** Where a repair's text stands in the parser's input. */
interface PlacedRepair extends Span {
  readonly repair: Repair;
}

/** A range of a mask, with its repairs made and its wrapper around it. */
export class ParserInput {
  readonly text: string;
  private readonly wrapper: Wrapper;
  private readonly placed: PlacedRepair[] = [];

  /** The repairs must be sorted and disjoint. */
  constructor(
    masked: string,
    private readonly range: Span,
    form: PieceForm,
    repairs: readonly Repair[],
  ) {
    this.wrapper = WRAPPERS[form];
    let text = this.wrapper.prefix;
    let copiedTo = range.start;
    for (const repair of repairs) {
      text += masked.slice(copiedTo, repair.start);
      this.placed.push({ start: text.length, end: text.length + repair.text.length, repair });
      text += repair.text;
      copiedTo = repair.end;
    }
    this.text = text + masked.slice(copiedTo, range.end) + this.wrapper.suffix;
  }

  /** The offset in the file for an index in `text`. All inside a repair maps to the start of what it replaces. */
  offsetOf(index: number): number {
    const previous = this.repairBefore(index);
    if (!previous) return this.range.start + index - this.wrapper.prefix.length;
    return index < previous.end ? previous.repair.start : previous.repair.end + index - previous.end;
  }

  /** The piece's node in the tree of `text`. Undefined where the range held more than one piece, or none. */
  unwrap(root: SyntaxNode): SyntaxNode | undefined {
    const top = onlyChild(root);
    return top && this.wrapper.unwrap(top);
  }

  private repairBefore(index: number): PlacedRepair | undefined {
    if (this.placed.length === 0) return undefined;
    return this.placed[partitionPoint(this.placed, ({ start }) => start < index) - 1];
  }
}
