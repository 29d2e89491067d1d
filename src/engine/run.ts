import { compareText } from "../collections.js";
import { UsageError } from "../errors.js";
import { Configuration } from "./configuration/configuration.js";
import { parseChoice } from "./configuration/option-values.js";
import type { Finding } from "./findings.js";
import type { RunOptions } from "./options.js";
import { type BuiltIns, Registry } from "./registry/registry.js";
import type { RunResult } from "./results.js";
import { type Job, Session } from "./session.js";
import { SEVERITIES } from "./severity.js";
import { workingFolder } from "./sources.js";
import { summarize } from "./summary.js";
import { Baseline } from "./suppressions/baseline.js";

/** Finds what the transforms find, and plans their fixes. */
export async function runTransforms(builtIns: BuiltIns, options: RunOptions): Promise<RunResult> {
  // Mistakes in the options are reported before any source is read.
  const cwd = workingFolder(options);
  const threshold = parseChoice("severity", options.severity ?? "info", SEVERITIES);
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0)) {
    throw new UsageError("`jobs` must be a whole number above 0.");
  }
  const registry = await Registry.load(builtIns, options.transforms ?? [], cwd);
  const configuration = new Configuration(registry, options);
  const baseline = options.baseline === undefined ? undefined : new Baseline(options.baseline, cwd);

  async function checkAndFix(session: Session): Promise<RunResult> {
    const { workspace, overlay } = session;
    const activationsFor: Job["activationsFor"] = (path) => configuration.activationsFor(path, workspace, cwd);
    const job: Job = { paths: workspace.targets, activationsFor, threshold };
    const activeIds = new Set(job.paths.flatMap((path) => activationsFor(path).map(({ id }) => id)));
    const textOf = (path: string): string => overlay.originalOf(path) ?? "";

    const found = (await session.check(job)).sort((a, b) => compareText(a.file, b.file));
    const examined = session.checkedPaths(job);
    const baselined = baseline?.covered(found, textOf) ?? new Set<Finding>();
    const findings = found.filter((finding) => !baselined.has(finding));
    if (!options.check) await session.fix(job, findings, { ...options, refused: baselined });

    const outcome = session.finish();
    const counts = { files: examined.length, changedFiles: outcome.changes.length, baselined: baselined.size };
    return {
      ...outcome,
      notices: [...new Set([...registry.notices, ...configuration.notices, ...outcome.notices])],
      findings,
      summary: summarize(findings, counts, session.notes),
      examined,
      transforms: registry.all.filter(({ id }) => activeIds.has(id)),
      textOf,
    };
  }
  return Session.use(options, checkAndFix, registry);
}
