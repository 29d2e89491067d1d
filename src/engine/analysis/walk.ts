import { obtain } from "../../collections.js";
import type { Marks, Subject } from "../../semantics/clues/marks.js";
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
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

function ownTextMayInvolve(piece: SyntaxNode, marks: Marks, subject: Subject): boolean {
  if (!marks.mayInvolve(subject, piece)) return false;
  let { start } = piece;
  for (const part of piece.deferral?.parts() ?? []) {
    if (marks.mayInvolve(subject, { start, end: part.start })) return true;
    start = part.end;
  }
  return start === piece.start || marks.mayInvolve(subject, { start, end: piece.end });
}

/** The statements and declarations in which a transform can match. */
export function triggeredPieces({ view, compilation }: Model, { triggers, subject }: Transform): SyntaxNode[] {
  if (!triggers) return allPieces(view.root);
  const marks = subject && compilation.solution.marksOf(view);
  const pieces = new Set<SyntaxNode>();
  for (const { start, end } of marks ? marks.regions(subject) : [view.root]) {
    const text = view.masked.slice(start, end);
    for (const trigger of triggers) {
      const pattern = globalFormOf(trigger);
      for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
        pieces.add(view.root.pieceAt(start + match.index));
        if (match[0] === "") pattern.lastIndex++;
      }
    }
  }
  return marks ? [...pieces].filter((piece) => ownTextMayInvolve(piece, marks, subject)) : [...pieces];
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
