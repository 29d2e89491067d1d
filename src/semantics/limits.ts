// Where a limit on work leaves an answer unknown, the place is recorded, so that the user hears of it.
import { compareText } from "../collections.js";
import type { SyntaxNode } from "../syntax/node.js";
import { viewOf } from "../syntax/view.js";
import type { Solution } from "./solution.js";

/** It is plain data, so it can cross to another thread. */
export interface ReachedLimit {
  readonly path: string;
  readonly line: number;
  /** Names the limit, and what is not known because of it. */
  readonly message: string;
  /** Whether the line is counted in a text with some fixes made. */
  readonly isInEditedText: boolean;
}

export function reportLimit(solution: Solution, node: SyntaxNode, message: string): void {
  const { path, text } = viewOf(node);
  const original = solution.sources.read(path);
  const line = solution.file(path)?.lineMap.positionOf(node.start).line ?? 1;
  solution.reachedLimits.push({ path, line, message, isInEditedText: !original.ok || original.text !== text });
}

/**
 * Each limit that has been reached, once, by file and line. One in an edited text mostly repeats that in the original.
 */
export function limitsReachedIn({ reachedLimits }: Solution): ReachedLimit[] {
  const knownPaths = new Set(reachedLimits.filter(({ isInEditedText }) => !isInEditedText).map(({ path }) => path));
  const limits = reachedLimits.filter(({ path, isInEditedText }) => !isInEditedText || !knownPaths.has(path));
  limits.sort((a, b) => compareText(a.path, b.path) || a.line - b.line || compareText(a.message, b.message));
  return [...new Map(limits.map((limit) => [`${limit.path} ${limit.line} ${limit.message}`, limit])).values()];
}
