// Which further choices of `#if` symbols a file has to be read under. A goal is a condition that some reading must
// meet.
import { obtain } from "../collections.js";
import { declarationAt } from "../semantics/lookup/names.js";
import { ALWAYS, and, type Condition, type Defines, holds, not, symbolsIn } from "../syntax/conditions.js";
import { memberAround } from "../syntax/errors.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Span } from "../syntax/span.js";
import type { Reading } from "./branches.js";

/** Each of the regions has to be read with each of the conditions both true and false. */
export interface Requirement {
  /** The conditions that compile the places where something was found. */
  readonly regions: Set<Condition>;
  readonly conditions: Set<Condition>;
}

/** What was found could change with the conditions that answers depended on, and with those in the same member. */
export function requirementsAfter(file: SourceFile, readings: readonly Reading[]): Requirement[] {
  const consulted = new Set(readings.flatMap(({ conditions }) => conditions));
  const ofFile: Requirement = { regions: new Set([ALWAYS]), conditions: consulted };
  if (file.branches.length === 0) return [ofFile];

  const byMember = new Map<string, Requirement>();
  for (const { found, defines } of readings) {
    const { root } = file.view(defines);
    for (const { start } of found) {
      const region = file.conditionAt(start);
      ofFile.regions.add(region);
      const member = memberAround(declarationAt(root, start));
      if (!member) continue;
      obtain(byMember, `${member.start} ${member.end}`, () => requirementOf(file, member)).regions.add(region);
    }
  }
  return [ofFile, ...byMember.values()];
}

function requirementOf(file: SourceFile, member: Span): Requirement {
  const overlapping = file.branches.filter(({ start, end }) => start < member.end && member.start < end);
  return { regions: new Set(), conditions: new Set(overlapping.map(({ condition }) => condition)) };
}

/** The goals that none of the choices meets. Undefined if there are more than `limit`. */
export function openGoals(
  requirements: readonly Requirement[],
  tried: readonly Defines[],
  limit: number,
): Condition[] | undefined {
  const choicesByCondition = new Map<Condition, number[]>();
  const choicesMeeting = (condition: Condition): number[] =>
    obtain(choicesByCondition, condition, () => bitsetOf(tried.map((defines) => holds(condition, defines))));

  const goals: Condition[] = [];
  for (const { regions, conditions } of requirements) {
    const tests = [...conditions].map((condition) => ({ condition, whereTrue: choicesMeeting(condition) }));
    for (const region of regions) {
      const whereCompiled = choicesMeeting(region);
      for (const { condition, whereTrue } of tests) {
        if (!intersects(whereCompiled, whereTrue)) goals.push(and(region, condition));
        if (condition !== region && isSubset(whereCompiled, whereTrue)) goals.push(and(region, not(condition)));
      }
      if (goals.length > limit) return undefined;
    }
  }
  return goals;
}

/**
 * Choices in which each symbol is defined without each other one: two for every bit of the symbols' numbers. They meet
 * the goals of hundreds of independent branches in a score of readings, where a search would take one for each branch.
 */
export function pairwiseChoices(requirements: readonly Requirement[]): Defines[] {
  const conditions = requirements.flatMap((each) => [...each.regions, ...each.conditions]);
  const symbols = [...symbolsIn(conditions)].sort();
  const choices: Defines[] = [new Set(symbols)];
  for (let bit = 1; bit < symbols.length; bit *= 2) {
    choices.push(new Set(symbols.filter((_, index) => (index & bit) === 0)));
    choices.push(new Set(symbols.filter((_, index) => (index & bit) !== 0)));
  }
  return choices;
}

function bitsetOf(flags: readonly boolean[]): number[] {
  const words = new Array<number>(Math.ceil(flags.length / 32)).fill(0);
  for (const [index, isSet] of flags.entries()) {
    if (isSet) words[index >> 5]! |= 1 << (index & 31);
  }
  return words;
}

function intersects(a: readonly number[], b: readonly number[]): boolean {
  return a.some((word, index) => (word & b[index]!) !== 0);
}

function isSubset(part: readonly number[], whole: readonly number[]): boolean {
  return part.every((word, index) => (word & ~whole[index]!) === 0);
}
