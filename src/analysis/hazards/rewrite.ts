import type { Model } from "../../semantics/model.js";
import { descend } from "../../syntax/descent.js";
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains, partitionPoint, type Span } from "../../syntax/span.js";

/** An edit, with the range that it replaces and the range that its text takes up afterwards. */
export interface MadeEdit {
  readonly original: Span;
  readonly edited: Span;
  /** All the code that its fix replaces in this file, with strings and comments masked. */
  readonly replacedByFix: string;
  /** The other files that its fix edits. */
  readonly otherPaths: readonly string[];
}

/** A file before and after some fixes. Both models see the declarations as they were before. */
export interface Rewrite {
  readonly before: Model;
  readonly after: Model;
  /** The edits to judge, in order. */
  readonly edits: readonly MadeEdit[];
  /** Maps a range of the edited text back to the original. */
  originOf(range: Span): Span;
  /** Whether the configuration makes a warning of an analyzer's rule, such as `IDE0051`. */
  isEnforced(rule: string): boolean;
}

/** Something that the compiler would reject, warn of or read differently after some edits. */
export interface Hazard {
  /** A clause, such as "the constant would overflow". */
  readonly reason: string;
  readonly causes: readonly MadeEdit[];
}

/** The edits that overlap or meet a range of the edited file. */
export function editsAt({ edits }: Rewrite, range: Span): MadeEdit[] {
  const first = partitionPoint(edits, ({ edited }) => edited.end < range.start);
  const afterLast = partitionPoint(edits, ({ edited }) => edited.start <= range.end);
  return edits.slice(first, afterLast);
}

/** The innermost node that holds all of a range. An empty range counts as the end of what stands before it. */
export function nodeAround(root: SyntaxNode, range: Span): SyntaxNode {
  const filled = range.start === range.end ? { start: range.start - 1, end: range.end } : range;
  let piece = root.pieceAt(filled.start);
  while (piece.outer && !contains(piece, filled)) piece = piece.outer;
  return descend(piece, filled);
}

/** The expressions of the edited file that an edit wrote or lies in. */
export function editedExpressions({ after, edits }: Rewrite): SyntaxNode[] {
  const nodes = new Set<SyntaxNode>();
  for (const { edited } of edits) {
    const around = nodeAround(after.root, edited);
    const pending = [around];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node !== around) nodes.add(node);
      pending.push(...node.children.filter(({ start, end }) => start < edited.end && edited.start < end));
    }
    for (let node: SyntaxNode | undefined = around; node && !nodes.has(node); node = node.parent) {
      nodes.add(node);
      if (node.outline) break;
    }
  }
  return [...nodes].filter(isExpression);
}

/** By the nodes of edited files. */
const counterparts = new WeakMap<SyntaxNode, SyntaxNode | undefined>();

/** The node of the original file that stood in the place of one in the edited file. */
export function counterpartOf(rewrite: Rewrite, node: SyntaxNode): SyntaxNode | undefined {
  // The range says little where an edit lies at its edge, but the parent may have kept its shape.
  const unsure: { node: SyntaxNode; guess: SyntaxNode | undefined }[] = [];
  for (let each: SyntaxNode | undefined = node; each && !counterparts.has(each); each = each.parent) {
    const { guess, isSure } = matchByRange(rewrite, each);
    if (isSure || each.outline) {
      counterparts.set(each, guess);
      break;
    }
    unsure.push({ node: each, guess });
  }
  for (const each of unsure.reverse()) counterparts.set(each.node, matchByParent(each.node) ?? each.guess);
  return counterparts.get(node);
}

function matchByRange(rewrite: Rewrite, node: SyntaxNode): { guess: SyntaxNode | undefined; isSure: boolean } {
  const origin = rewrite.originOf(node);
  const { parent } = node;
  const isPartOfNewText = parent !== undefined && isSameRange(rewrite.originOf(parent), origin);
  if (isPartOfNewText && !isSameRange(parent, node)) return { guess: undefined, isSure: true };
  const original = nodeAround(rewrite.before.root, origin);
  if (!isSameRange(original, origin)) return { guess: undefined, isSure: false };
  return { guess: original, isSure: !hasEditAtEdge(rewrite, node) };
}

function matchByParent({ parent, start }: SyntaxNode): SyntaxNode | undefined {
  const outer = parent && counterparts.get(parent);
  if (!outer || outer.kind !== parent.kind || outer.children.length !== parent.children.length) return undefined;
  return outer.children[partitionPoint(parent.children, (child) => child.start < start)];
}

/** Whether text was deleted right before or after a node. */
function hasEditAtEdge(rewrite: Rewrite, { start, end }: Span): boolean {
  const inner = rewrite.originOf({ start, end });
  const outer = rewrite.originOf({ start: start - 1, end: end + 1 });
  return outer.start < inner.start - 1 || outer.end > inner.end + 1;
}

function isSameRange(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

/** A hazard that the edits in a range of the edited file bring about. */
export function hazardAt(rewrite: Rewrite, range: Span, reason: string): Hazard {
  return { reason, causes: editsAt(rewrite, range) };
}
