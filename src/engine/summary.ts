import { groupBy } from "../collections.js";
import { compareText } from "../collections.js";
import type { Finding, Summary, Tally } from "./results.js";

function tally(findings: readonly Finding[]): Tally {
  const count = (level: Finding["fix"]): number => findings.filter(({ fix }) => fix === level).length;
  return { findings: findings.length, safe: count("safe"), unsafe: count("unsafe") };
}

export function summarize(
  findings: readonly Finding[],
  counts: Pick<Summary, "files" | "changedFiles" | "baselined">,
): Summary {
  const groups = [...groupBy(findings, ({ transform }) => transform)].sort(([a], [b]) => compareText(a, b));
  return { ...counts, ...tally(findings), transforms: Object.fromEntries(groups.map(([id, own]) => [id, tally(own)])) };
}
