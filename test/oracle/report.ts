import { percent, type Comparison, type Sample, type Share } from "./compare.js";

const MAX_TEXT = 110;

/** The comparison as text, with at most `show` samples of each sort. */
export function formatComparison(result: Comparison, show: number): string {
  const section = (title: string, samples: Sample[]) =>
    samples.length === 0 ? [] : [`${title}: ${samples.length}`, ...spread(samples, show).map(formatSample), ""];
  const misses = [...result.misses].sort(([, a], [, b]) => b.length - a.length);
  return [
    ...misses.flatMap(([kind, samples]) => section(`Missed ${kind}`, samples)),
    ...section("Missed constant values", result.missedConstants),
    ...section("Missed member values", result.missedMembers),
    ...section("No counterpart", result.noCounterpart),
    ...section("Wrong", result.wrong),
    formatShare("Enum-typed expressions", result.all),
    formatShare("  not a plain Enum.Member", result.notPlain),
    formatShare("Nullable enum expressions", result.nullable),
    formatShare("Constant values", result.constants),
    formatShare("Enum members' values", result.members),
    formatCount("Wrong answers", result.wrong.length),
    formatCount("No counterpart in Roslyn", result.noCounterpart.length),
    formatCount("Unbound by Roslyn, not judged", result.unjudged),
  ].join("\n");
}

/** Evenly spaced, since neighbours tend to share one cause. */
function spread(samples: Sample[], count: number): Sample[] {
  return samples.length <= count
    ? samples
    : Array.from({ length: count }, (_, index) => samples[Math.floor((index * samples.length) / count)]!);
}

function formatSample({ file, line, text, detail }: Sample): string {
  return `  ${file}:${line}  ${text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text}  [${detail}]`;
}

const formatCount = (title: string, count: number) => title.padEnd(30) + String(count).padStart(8);

function formatShare(title: string, share: Share): string {
  // Rounded down, so that a near miss never reads as the target.
  const figure = share.total === 0 ? "" : `  ${(Math.floor(percent(share) * 100) / 100).toFixed(2)}%`;
  return `${formatCount(title, share.resolved)} of ${share.total}${figure}`;
}
