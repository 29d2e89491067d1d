import { UsageError } from "../errors.js";
import { Baseline } from "./suppressions/baseline.js";
import { Registry } from "./registry/registry.js";
import { Overlay } from "./fix-loop/overlay.js";
import type { Inspection, Task } from "./checking/inspector.js";
import { findingsOf } from "./fix-loop/locate.js";
import { emptyOutcome, openSources, workingFolder } from "./open.js";
import { parseChoice } from "./configuration/option-values.js";
import type { RunOptions } from "./options.js";
import { compareText } from "../collections.js";
import { FixLoop } from "./fix-loop/fix-loop.js";
import { Pool } from "./workers/pool.js";
import type { FileProblem, Finding, Outcome, RunResult } from "./results.js";
import { Configuration } from "./configuration/configuration.js";
import { reaches, SEVERITIES } from "./severity.js";
import { summarize } from "./summary.js";

const byFile = (a: { file: string }, b: { file: string }): number => compareText(a.file, b.file);
const oncePerFile = (problems: FileProblem[]): FileProblem[] =>
  [...new Map(problems.map((problem) => [problem.file, problem])).values()].sort(byFile);

function recordProblems(outcome: Outcome, file: string, { skipped, error, notices }: Inspection): void {
  if (skipped !== undefined) outcome.skipped.push({ file, reason: skipped });
  if (error !== undefined) outcome.errors.push({ file, reason: error });
  outcome.notices.push(...notices.map((notice) => `${file}: ${notice}`));
}

/** Finds what the transforms find, and plans their fixes. It writes and prints nothing; `write` applies the result. */
export async function run(options: RunOptions = {}): Promise<RunResult> {
  const cwd = workingFolder(options);
  const threshold = parseChoice("severity", options.severity ?? "info", SEVERITIES);
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0))
    throw new UsageError("`jobs` must be a whole number above 0.");
  const registry = await Registry.load(options.transforms ?? [], cwd);
  const configuration = new Configuration(registry, options);
  const baseline = options.baseline === undefined ? undefined : new Baseline(options.baseline, cwd);
  const workspace = await openSources(options);
  const { targets } = workspace;
  const overlay = new Overlay(workspace, cwd);
  const outcome = emptyOutcome(workspace, options);
  const taskFor = (path: string): Task => ({ path, activations: configuration.activationsFor(path, workspace, cwd) });
  const active = new Set(targets.flatMap((path) => taskFor(path).activations.map(({ id }) => id)));
  const pool = await Pool.start(workspace, registry, cwd, options);
  const unexamined = new Set<string>();

  async function examine(paths: readonly string[], isFirstPass = false): Promise<Finding[]> {
    const inspections = await pool.inspect(paths.map(taskFor), overlay.texts);
    return paths.flatMap((path, index) => {
      const inspection = inspections[index]!;
      const hasProblem = (inspection.skipped ?? inspection.error) !== undefined;
      // Later passes would repeat the notices, with lines that have moved.
      if (hasProblem || (isFirstPass && inspection.notices.length > 0))
        recordProblems(outcome, overlay.nameOf(path), inspection);
      if (hasProblem) unexamined.add(path);
      return findingsOf(
        path,
        inspection.sightings.filter(({ severity }) => reaches(severity, threshold)),
        overlay,
      );
    });
  }

  try {
    const found = (await examine(targets, true)).sort(byFile);
    const textOf = (path: string): string => overlay.originalOf(path) ?? "";
    const baselined = baseline?.covered(found, textOf) ?? new Set<Finding>();
    const findings = found.filter((finding) => !baselined.has(finding));
    const examined = targets.filter((path) => !unexamined.has(path));
    if (!options.check) {
      const late = new Set(registry.all.filter(({ runsLast }) => runsLast).map(({ id }) => id));
      await new FixLoop(
        {
          overlay,
          outcome,
          options,
          targets: examined,
          late,
          given: registry.given,
          examine,
          analyzer: () => pool.inspector.analyzer,
        },
        findings,
        baselined,
      ).run();
    }
    const changes = overlay.changes();
    return {
      ...outcome,
      changes,
      skipped: oncePerFile(outcome.skipped),
      errors: oncePerFile(outcome.errors),
      notices: [...new Set([...configuration.notices, ...pool.notices, ...outcome.notices])],
      findings,
      summary: summarize(findings, { files: examined.length, changedFiles: changes.length, baselined: baselined.size }),
      examined,
      transforms: registry.all.filter(({ id }) => active.has(id)),
      textOf,
    };
  } finally {
    pool.close();
  }
}
