import { distance } from "fastest-levenshtein";

/** The known word that a misspelt one most likely stands for, if any is close. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const isPart = typed.length >= 4 && candidate.includes(typed);
    const apart = Math.min(distance(typed, candidate.toLowerCase()), isPart ? 2 : Infinity);
    if (apart >= bestDistance) continue;
    best = candidate;
    bestDistance = apart;
  }
  return best;
}

/** A sentence that offers the closest known word, or else all of them. */
export function suggest(word: string, known: readonly string[]): string {
  const match = closest(word, known);
  return match === undefined ? `Choose from: ${known.join(", ")}.` : `Did you mean ${match}?`;
}
