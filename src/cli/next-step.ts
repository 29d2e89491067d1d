import type { RunResult, WriteResult } from "../index.js";
import { remainingFindings } from "../report/summary.js";
import type { RunFlags } from "./run-flags.js";

function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command that works on the same files with the same transforms. */
function commandLine(paths: readonly string[], flags: RunFlags, ...modes: string[]): string {
  const {
    transform,
    skip,
    option,
    severity,
    exclude,
    encoding,
    reference,
    framework,
    langVersion,
    baseline,
    changed,
    all,
  } = flags;
  const values = {
    transform: transform?.join(","),
    skip: skip?.join(","),
    option,
    severity,
    exclude,
    encoding,
    reference,
    framework,
    "lang-version": langVersion,
    baseline,
    changed,
    all,
  };
  const words = Object.entries(values).flatMap(([name, value]) =>
    [value ?? []].flat().flatMap((one) => (one === true ? [`--${name}`] : [`--${name}`, String(one)])),
  );
  return ["enumshift", ...paths.map((path) => (path.startsWith("-") ? `./${path}` : path)), ...words, ...modes]
    .map(quoted)
    .join(" ");
}

/** What to run next, and why. `hasOptIns` says whether transforms were left off by default. */
export function nextStep(
  result: RunResult,
  writing: WriteResult | undefined,
  { paths, flags, hasOptIns }: { paths: string[]; flags: RunFlags; hasOptIns: boolean },
): string | undefined {
  const remaining = remainingFindings(result, writing);
  const has = (level: string): boolean => remaining.some(({ fix }) => fix === level);
  const again = (...modes: string[]): string => commandLine(paths, flags, ...modes);
  const unsafe = flags.unsafe ? ["--unsafe"] : [];
  if (writing?.left.length)
    return `To finish the job: ${again(...unsafe, flags.interactive ? "--interactive" : "--write")}`;
  if (!writing && result.changes.length > 0) return `To apply these changes: ${again(...unsafe, "--write")}`;
  if (has("safe")) return `To see the safe fixes: ${again()}`;
  if (has("unsafe")) return `To see the unsafe fixes: ${again("--unsafe")}`;
  const builtIn = remaining.find(({ transform }) =>
    result.transforms.some(({ id, family }) => id === transform && family),
  );
  if (builtIn) return `To learn what to change by hand: enumshift explain ${builtIn.transform}`;
  return hasOptIns ? `To try the opt-in transforms: ${again("--all")}` : undefined;
}
