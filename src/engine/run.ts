import { compareText } from "../collections.js";
import { UsageError } from "../errors.js";
import { Configuration } from "./configuration/configuration.js";
import { requireConfiguredScripts, unloadedScriptNotices } from "./configuration/configured-scripts.js";
import { checkEnumGlobs, unmatchedGlobNotices } from "./configuration/enum-choice.js";
import { parseChoice } from "./configuration/option-values.js";
import type { Finding } from "./findings.js";
import type { RunOptions } from "./options.js";
import { type BuiltIns, Registry } from "./registry/registry.js";
import type { RunResult } from "./results.js";
import { type Job, Session } from "./session.js";
import { SEVERITIES } from "./severity.js";
import { openSources, workingFolder } from "./sources.js";
import { summarize, talliesByEnum } from "./summary.js";
import { Baseline } from "./suppressions/baseline.js";

/** Finds what the transforms find, and plans their fixes. */
export async function runTransforms(builtIns: BuiltIns, options: RunOptions): Promise<RunResult> {
  // Mistakes in the options are reported before any source is read.
  const cwd = workingFolder(options);
  const threshold = parseChoice("severity", options.severity ?? "info", SEVERITIES);
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0)) {
    throw new UsageError("`jobs` must be a whole number above 0.");
  }
  checkEnumGlobs(options.enums);
  // Only the files of the run tell which .editorconfig applies, and the options may name what its scripts define.
  const opened = options.allowScripts ? await openSources(options) : undefined;
  const configured = opened ? requireConfiguredScripts(opened, cwd) : [];
  const registry = await Registry.load(builtIns, options.transforms ?? [], cwd, configured);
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
    const summary = summarize(findings, counts, session.notes);
    if (options.statistics) summary.enums = talliesByEnum(findings);
    const foundEnums = found.flatMap(({ enums = [] }) => enums);
    const notices = [
      ...registry.notices,
      ...(configuration.wantsDefaults ? unloadedScriptNotices(workspace, registry.scripts.values(), cwd) : []),
      ...configuration.notices,
      ...unmatchedGlobNotices(options.enums ?? [], foundEnums, workspace),
      ...outcome.notices,
    ];
    return {
      ...outcome,
      notices: [...new Set(notices)],
      findings,
      summary,
      examined,
      transforms: registry.all.filter(({ id }) => activeIds.has(id)),
      textOf,
    };
  }
  return Session.use(options, checkAndFix, registry, opened);
}
