import { groupBy, obtain } from "../collections.js";
import { Model } from "../semantics/model.js";
import type { Solution } from "../semantics/solution.js";
import { tracked } from "../semantics/tracking.js";
import { type Condition, cover, type Defines } from "../syntax/conditions.js";
import { isStackOverflow, LimitExceeded, MalformedSource } from "../syntax/malformed.js";
import { NO_DEFINES, type SourceFile } from "../syntax/source-file.js";
import type { Span } from "../syntax/span.js";
import { openGoals, pairwiseChoices, requirementsAfter } from "./goals.js";

/** What was found in one file, in one project and under one choice of `#if` symbols. */
export interface Reading<T extends Span = Span> {
  readonly defines: Defines;
  readonly found: readonly T[];
  /** The conditions in any file that the answers depended on. */
  readonly conditions: readonly Condition[];
}

/** How many choices of symbols are tried beyond those that the file's own branches need. */
export const MAX_FURTHER_READINGS = 48;
/** More goals than this are not searched one by one. */
const MAX_GOALS = 5000;

/**
 * Reads a file under enough choices of symbols to cover its own branches, and then under those that could change what
 * was found. `isComplete` is false where that would take too many.
 */
export function readAllBranches<R extends Reading>(
  file: SourceFile,
  read: (defines: Defines) => R,
): { readings: R[]; isComplete: boolean } {
  const readings: R[] = [];
  const tried: Defines[] = [];
  const ownBranches = file.cover();
  const limit = ownBranches.choices.length + MAX_FURTHER_READINGS;
  let hasTriedPairs = false;

  let { choices } = ownBranches;
  while (choices.length > 0) {
    for (const defines of choices) {
      tried.push(defines);
      if (!file.view(defines).fault) readings.push(read(defines));
    }
    const requirements = requirementsAfter(file, readings);
    const goals = openGoals(requirements, tried, MAX_GOALS);
    const next = goals && cover(goals, [], limit - tried.length);
    if (next?.isComplete) {
      choices = next.choices;
      continue;
    }
    choices = pairwiseChoices(requirements);
    if (hasTriedPairs || tried.length + choices.length > limit) return { readings, isComplete: false };
    hasTriedPairs = true;
  }
  return { readings, isComplete: ownBranches.isComplete };
}

/** The answers that the readings of a file gave for one range of it. */
export type Answers<T> = readonly [T, ...T[]];

/** Groups answers by their range, in the order of the text. */
export function groupByRange<T extends Span>(answers: readonly T[]): Answers<T>[] {
  const groups = groupBy(answers, ({ start, end }) => `${start} ${end}`);
  return ([...groups.values()] as [T, ...T[]][]).sort(([a], [b]) => a.start - b.start);
}

const shortfallsBySolution = new WeakMap<Solution, Map<string, string>>();

/** The files of which `askAllBranches` has had to leave questions unanswered, each with the reason. */
export function filesReadInPart(solution: Solution): Map<string, string> {
  return obtain(shortfallsBySolution, solution, () => new Map<string, string>());
}

/**
 * Asks a question of a file in each of its projects, and under every choice of `#if` symbols that the answers depend
 * on. A file that is too damaged, too deeply nested or has too many conditions is added to `filesReadInPart`.
 */
export function askAllBranches<T extends Span>(
  solution: Solution,
  file: SourceFile,
  ask: (model: Model) => readonly T[],
): T[] {
  const shortfalls = filesReadInPart(solution);
  try {
    return solution.projectsOf(file.path).flatMap((project) => {
      const { readings, isComplete } = readAllBranches(file, (defines): Reading<T> => {
        const model = new Model(solution.compilation(project, defines), file);
        const { value: found, conditions = [] } = tracked(() => ask(model));
        return { defines, found, conditions };
      });
      if (readings.length === 0) shortfalls.set(file.path, whyUnread(file, file.view(NO_DEFINES).fault));
      else if (!isComplete) shortfalls.set(file.path, "depends on more #if conditions than can be tried");
      return readings.flatMap(({ found }) => found);
    });
  } catch (error) {
    if (!(error instanceof MalformedSource) && !isStackOverflow(error)) throw error;
    shortfalls.set(
      file.path,
      error instanceof MalformedSource ? whyUnread(file, error) : "is nested too deeply to be read",
    );
    return [];
  }
}

export function whyUnread({ lineMap }: SourceFile, fault: MalformedSource | undefined): string {
  if (!(fault instanceof LimitExceeded)) return "does not parse";
  return `reaches a limit at line ${lineMap.positionOf(fault.offset).line}: ${fault.message}`;
}
