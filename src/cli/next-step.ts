import type { RunResult, WriteResult } from "../index.js";
import { remainingFindings } from "../report/summary.js";
import type { RunFlags } from "./run-flags.js";

/** How the run was started. */
interface Invocation {
  paths: string[];
  flags: RunFlags;
  /** Whether some transforms were left off by default. */
  hasOptIns: boolean;
}

/** What to run next, and why. */
export function nextStep(
  result: RunResult,
  writing: WriteResult | undefined,
  { paths, flags, hasOptIns }: Invocation,
): string | undefined {
  const again = (...modes: string[]): string => commandLine(paths, flags, modes);
  const unsafe = flags.unsafe ? ["--unsafe"] : [];
  if (writing && writing.left.length > 0) {
    const mode = flags.interactive ? "--interactive" : "--write";
    return `To finish the job: ${again(...unsafe, mode)}`;
  }
  if (flags.staged && writing?.written.length) return "The fixes are in the working tree. Stage them with git add.";
  if (!writing && result.changes.length > 0 && result.unstaged?.length) {
    return `To fix the working tree: ${commandLine(paths, { ...flags, staged: false, changed: true }, [...unsafe, "--write"])}`;
  }
  if (!writing && result.changes.length > 0) return `To apply these changes: ${again(...unsafe, "--write")}`;

  const remaining = remainingFindings(result, writing);
  if (remaining.some(({ fix }) => fix === "safe")) return `To see the safe fixes: ${again()}`;
  if (remaining.some(({ fix }) => fix === "unsafe")) return `To see the unsafe fixes: ${again("--unsafe")}`;

  const builtInIds = result.transforms.filter(({ family }) => family).map(({ id }) => id);
  const explainable = remaining.find(({ transform }) => builtInIds.includes(transform));
  if (explainable) return `To learn what to change by hand: enumshift explain ${explainable.transform}`;
  return hasOptIns ? `To try the opt-in transforms: ${again("--all")}` : undefined;
}

/** The command that works on the same files with the same transforms, in other modes. */
function commandLine(paths: readonly string[], flags: RunFlags, modes: readonly string[]): string {
  const keptFlags = {
    "--transform": flags.transform?.join(","),
    "--skip": flags.skip?.join(","),
    "--option": flags.option,
    "--severity": flags.severity,
    "--exclude": flags.exclude,
    "--encoding": flags.encoding,
    "--reference": flags.reference,
    "--framework": flags.framework,
    "--lang-version": flags.langVersion,
    "--baseline": flags.baseline,
    "--changed": flags.changed,
    "--against": flags.against,
    "--staged": flags.staged,
    "--enum": flags.enum,
    "--allow-scripts": flags.allowScripts,
    "--all": flags.all,
  };
  const pathWords = paths.map((path) => (path.startsWith("-") ? `./${path}` : path));
  const flagWords = Object.entries(keptFlags).flatMap(([flag, value]) => wordsOf(flag, value));
  return ["enumshift", ...pathWords, ...flagWords, ...modes].map(quoted).join(" ");
}

function wordsOf(flag: string, value: string | string[] | boolean | undefined): string[] {
  if (value === true) return [flag];
  if (typeof value === "string") return [flag, value];
  return Array.isArray(value) ? value.flatMap((item) => [flag, item]) : [];
}

/** A word as this platform's shell needs it. */
function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (process.platform === "win32") return `"${word}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}
