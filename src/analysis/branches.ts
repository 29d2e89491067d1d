import { groupBy, obtain } from "../collections.js";
import { declarationAt } from "../semantics/lookup/names.js";
import { Model } from "../semantics/model.js";
import type { Solution } from "../semantics/solution.js";
import { tracked } from "../semantics/tracking.js";
import { ALWAYS, and, type Condition, cover, type Defines, not } from "../syntax/conditions.js";
import { memberAround } from "../syntax/errors.js";
import { isStackOverflow, MalformedSource } from "../syntax/malformed.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Span } from "../syntax/span.js";

/** What was found in one file, in one project and under one choice of `#if` symbols. */
export interface Reading<T extends Span = Span> {
  readonly defines: Defines;
  readonly found: readonly T[];
  /** The conditions in any file that the answers depended on. */
  readonly conditions: readonly Condition[];
}

/** How many choices of symbols are tried beyond those that the file's own branches need. */
const MAX_FURTHER_READINGS = 48;

/** The conditions of the branches that overlap the member around an offset. */
function conditionsInMemberAt(file: SourceFile, defines: Defines, offset: number): Condition[] {
  const member = memberAround(declarationAt(file.view(defines).root, offset));
  if (!member) return [];
  const overlapping = file.branches.filter(({ start, end }) => start < member.end && member.start < end);
  return overlapping.map(({ condition }) => condition);
}

/**
 * The conditions that could change what was found: those that answers depended on, and those in the same member. They
 * are listed under the condition that compiles the place where it was found.
 */
function relevantConditions(file: SourceFile, readings: readonly Reading[]): Map<Condition, Set<Condition>> {
  const consulted = readings.flatMap(({ conditions }) => conditions);
  const byRegion = new Map([[ALWAYS, new Set(consulted)]]);
  if (file.branches.length === 0) return byRegion;

  for (const { found, defines } of readings) {
    for (const { start } of found) {
      const conditions = obtain(byRegion, file.conditionAt(start), () => new Set(consulted));
      for (const condition of conditionsInMemberAt(file, defines, start)) conditions.add(condition);
    }
  }
  return byRegion;
}

/** Each place has to be read with every relevant condition both true and false. */
function goalsAfter(file: SourceFile, readings: readonly Reading[]): Condition[] {
  const goals: Condition[] = [];
  for (const [region, conditions] of relevantConditions(file, readings)) {
    for (const condition of conditions) goals.push(and(region, condition), and(region, not(condition)));
  }
  return goals;
}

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
  const limit = file.coveringDefines().length + MAX_FURTHER_READINGS;

  let choices = file.coveringDefines();
  while (choices.length > 0) {
    if (tried.length + choices.length > limit) return { readings, isComplete: false };
    for (const defines of choices) {
      tried.push(defines);
      if (!file.view(defines).fault) readings.push(read(defines));
    }
    choices = cover(goalsAfter(file, readings), tried);
  }
  return { readings, isComplete: true };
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
      if (readings.length === 0) shortfalls.set(file.path, "does not parse");
      else if (!isComplete) shortfalls.set(file.path, "depends on more #if conditions than can be tried");
      return readings.flatMap(({ found }) => found);
    });
  } catch (error) {
    if (!(error instanceof MalformedSource) && !isStackOverflow(error)) throw error;
    shortfalls.set(file.path, error instanceof MalformedSource ? "does not parse" : "is nested too deeply to be read");
    return [];
  }
}
