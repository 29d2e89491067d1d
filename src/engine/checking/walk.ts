import { addTo } from "../../collections.js";
import type { Model } from "../../semantics/model.js";
import { dependOn, tracked } from "../../semantics/tracking.js";
import { closest } from "../../suggestions.js";
import { allPieces } from "../../syntax/deferred.js";
import { isNodeKind, NODE_KINDS } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { piecesFor } from "../prefilter/prefilter.js";
import type { Listeners, Transform } from "../transform.js";
import { onBehalfOf } from "./failures.js";
import type { SettledMembers } from "./settled-members.js";

/** A transform, or its scan, ready to listen to one model. */
export interface Visitor {
  readonly transform: Transform;
  /** Says which pieces it needs. */
  readonly filter: Pick<Transform, "needs" | "triggers" | "subject">;
  createListeners(): Listeners;
}

export interface WalkOptions {
  readonly usesPrefilter: boolean;
  /** Takes a remark about a transform itself, whichever file it runs on. */
  notify(notice: string): void;
}

interface Subscriber {
  readonly id: string;
  readonly listeners: Listeners;
}

/** What lets a walk pass over the members that need no second look. */
export interface Shortcut {
  readonly settled: SettledMembers;
  /** How many reports the visitors have made so far. */
  countReports(): number;
}

/**
 * Offers a file's nodes to all visitors in one walk. Returns the offsets of the pieces that were needed and do not
 * parse.
 */
export function walk(model: Model, visitors: readonly Visitor[], options: WalkOptions, shortcut?: Shortcut): number[] {
  const { usesPrefilter, notify } = options;
  const syntaxErrors: number[] = [];
  const subscribers: Subscriber[] = [];
  const subscribersByPiece = new Map<SyntaxNode, Subscriber[]>();
  for (const { transform, filter, createListeners } of visitors) {
    const needed = piecesFor(model, filter).filter((piece) => !shortcut?.settled.covers(transform, piece));
    for (const piece of needed) if (piece.kind === "ERROR") syntaxErrors.push(piece.start);
    const needsOnlyEnd = (filter.needs ?? filter.triggers)?.length === 0;
    if (usesPrefilter && needed.length === 0 && !needsOnlyEnd) continue;

    const subscriber = { id: transform.id, listeners: onBehalfOf(transform.id, createListeners) ?? {} };
    for (const notice of unknownListenersOf(subscriber)) notify(notice);
    subscribers.push(subscriber);
    for (const piece of usesPrefilter ? needed : allPieces(model.root)) addTo(subscribersByPiece, piece, subscriber);
  }

  function runsQuietly(work: () => void): boolean {
    const reportsBefore = shortcut?.countReports();
    const { conditions } = tracked(work);
    dependOn(conditions);
    return conditions === undefined && shortcut?.countReports() === reportsBefore;
  }

  const inSourceOrder = [...subscribersByPiece].sort(([a], [b]) => a.start - b.start || b.end - a.end);
  for (const [piece, audience] of inSourceOrder) {
    const isQuiet = runsQuietly(() => walkPiece(piece, audience));
    shortcut?.settled.noteWalk(piece, isQuiet);
  }
  for (const { id, listeners } of subscribers) {
    const isQuiet = runsQuietly(() => onBehalfOf(id, () => listeners.end?.()));
    shortcut?.settled.noteEnd(id, isQuiet);
  }
  shortcut?.settled.finishReading();
  return syntaxErrors;
}

/** A listener with a misspelt name would never be called, and the run would seem to have found nothing. */
function unknownListenersOf({ id, listeners }: Subscriber): string[] {
  const unknown = Object.keys(listeners).filter((name) => name !== "end" && !isNodeKind(name));
  return unknown.map((name) => {
    const match = closest(name, [...NODE_KINDS, "end"]);
    const hint = match ? `Did you mean ${match}?` : "console.log(node) shows the kinds in a tree.";
    return `${id} has a listener for "${name}", which is no kind of node. ${hint}`;
  });
}

/** Visits a piece's own nodes, parents first. The pieces nested in it get their own turn, if anyone needs them. */
function walkPiece(piece: SyntaxNode, audience: readonly Subscriber[]): void {
  const pending = [piece];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { kind, children } = node;
    for (const { id, listeners } of audience) {
      const listener = listeners[kind];
      if (listener) onBehalfOf(id, () => listener(node));
    }
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index]!;
      if (!child.deferral) pending.push(child);
    }
  }
}
