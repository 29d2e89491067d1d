import { addTo } from "../../collections.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Listeners } from "../transform.js";

export interface Listening {
  readonly listeners: Listeners;
  readonly pieces: Iterable<SyntaxNode>;
  /** Runs a listener, so that the caller can tell whose it was if it throws. */
  call(listener: (node: SyntaxNode) => void, node: SyntaxNode): void;
}

/** Walks each piece once, for all the transforms that asked for it. */
export function walk(listenings: readonly Listening[]): void {
  const audiences = new Map<SyntaxNode, Listening[]>();
  for (const listening of listenings) for (const piece of listening.pieces) addTo(audiences, piece, listening);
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
