import { obtain } from "../../metadata/collections.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { View } from "../../syntax/view.js";
import type { Listeners, Transform } from "../transform.js";

const globalPatterns = new WeakMap<RegExp, RegExp>();

function globalFormOf(pattern: RegExp): RegExp {
  let global = globalPatterns.get(pattern);
  if (!global) globalPatterns.set(pattern, (global = new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, "")}g`)));
  return global;
}

/** Every statement and declaration, each before those inside it. */
export function allPieces(root: SyntaxNode): SyntaxNode[] {
  const pieces: SyntaxNode[] = [];
  const pending = [root];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    pieces.push(piece);
    for (const part of (piece.deferral?.parts() ?? []).toReversed()) pending.push(part);
  }
  return pieces;
}

/** The statements and declarations in which a transform can match. */
export function triggeredPieces(view: View, { triggers }: Transform): Iterable<SyntaxNode> {
  if (!triggers) return allPieces(view.root);
  const pieces = new Set<SyntaxNode>();
  for (const pattern of triggers) for (const match of view.masked.matchAll(globalFormOf(pattern))) pieces.add(view.root.pieceAt(match.index));
  return pieces;
}

export interface Listening {
  readonly listeners: Listeners;
  readonly pieces: Iterable<SyntaxNode>;
  /** Runs a listener, so that the caller can tell whose it was if it throws. */
  call(listener: (node: SyntaxNode) => void, node: SyntaxNode): void;
}

/** Walks each piece once, for all the transforms that asked for it. */
export function walk(listenings: readonly Listening[]): void {
  const audiences = new Map<SyntaxNode, Listening[]>();
  for (const listening of listenings) for (const piece of listening.pieces) obtain(audiences, piece, () => []).push(listening);
  for (const [piece, audience] of [...audiences].sort(([a], [b]) => a.start - b.start || b.end - a.end)) {
    const pending = [piece];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const { kind, children } = node;
      for (const listening of audience) {
        const listener = listening.listeners[kind];
        if (listener) listening.call(listener, node);
      }
      for (let index = children.length - 1; index >= 0; index--) {
        const child = children[index];
        if (child && !child.deferral) pending.push(child);
      }
    }
  }
}
