import { declarationAt } from "../semantics/lookup/names.js";
import { ALWAYS, and, type Condition, cover, type Defines, not } from "../syntax/conditions.js";
import { memberAround } from "../syntax/errors.js";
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

/** For each finding, both outcomes of every condition that could bear on it: those that answers depended on, and those in its member. */
function goalsAfter(file: SourceFile, readings: readonly Reading[]): Condition[] {
  const consulted = new Set(readings.flatMap(({ conditions }) => conditions));
  const conditionsByRegion = new Map<Condition, Set<Condition>>([[ALWAYS, new Set(consulted)]]);
  for (const { found, defines } of file.branches.length > 0 ? readings : []) {
    for (const { start } of found) {
      const region = file.conditionAt(start);
      const conditions = conditionsByRegion.get(region) ?? new Set(consulted);
      const member = memberAround(declarationAt(file.view(defines).root, start));
      for (const branch of file.branches)
        if (member && branch.start < member.end && member.start < branch.end) conditions.add(branch.condition);
      conditionsByRegion.set(region, conditions);
    }
  }
  return [...conditionsByRegion].flatMap(([region, conditions]) =>
    [...conditions].flatMap((each) => [and(region, each), and(region, not(each))]),
  );
}

/** Reads a file under enough choices of symbols to cover its own branches, and then those that its findings depend on. */
export function readAllBranches<R extends Reading>(
  file: SourceFile,
  read: (defines: Defines) => R,
): { readings: R[]; isComplete: boolean } {
  const readings: R[] = [];
  const tried: Defines[] = [];
  const limit = file.coveringDefines().length + MAX_FURTHER_READINGS;
  for (let next = file.coveringDefines(); next.length > 0; next = cover(goalsAfter(file, readings), tried)) {
    if (tried.length + next.length > limit) return { readings, isComplete: false };
    tried.push(...next);
    for (const defines of next) if (!file.view(defines).fault) readings.push(read(defines));
  }
  return { readings, isComplete: true };
}
