import { compareText } from "../collections.js";
import type { Fix } from "../edits/edit.js";
import { isSourceFile } from "../paths.js";
import { limitsReachedIn } from "../semantics/limits.js";
import type { Solution } from "../semantics/solution.js";
import type { Workspace } from "../workspace/types.js";
import type { Task, TaskResult } from "./checking/checker.js";
import { FactStore } from "./checking/fact-store.js";
import type { Activation } from "./configuration/configuration.js";
import { type Finding, fixOf, type Severity, withhold } from "./findings.js";
import { FixLoop, type FixOptions, type UnsettledFile } from "./fix-loop/fix-loop.js";
import { Overlay } from "./fix-loop/overlay.js";
import { type Rejection, verify } from "./fix-loop/verify.js";
import type { RunOptions } from "./options.js";
import { Registry } from "./registry/registry.js";
import type { FileProblem, Outcome } from "./results.js";
import { reaches } from "./severity.js";
import { emptyOutcome, openSources } from "./sources.js";
import type { Transform } from "./transform.js";
import { Pool } from "./workers/pool.js";

/** Which transforms to run on which files. */
export interface Job {
  readonly paths: readonly string[];
  activationsFor(path: string): Activation[];
  /** The lowest severity to keep. */
  readonly threshold: Severity;
}

/** One command's work on a workspace. Transforms and refactors both check files and make their fixes through it. */
export class Session {
  readonly overlay: Overlay;
  /** The sentences that transforms have added to the summary. */
  readonly notes = new Set<string>();
  private readonly facts = new FactStore();
  /** The files that were skipped or failed. */
  private readonly uncheckable = new Set<string>();

  private constructor(
    readonly workspace: Workspace,
    /** The problems and notices so far. `finish` completes it. */
    readonly outcome: Outcome,
    private readonly registry: Registry,
    private readonly pool: Pool,
    private readonly usesPrefilter: boolean,
  ) {
    this.overlay = new Overlay(workspace, outcome.cwd);
  }

  /** Opens the sources unless they are `opened`, runs `work`, and stops any worker threads, even if `work` throws. */
  static async use<T>(
    options: RunOptions,
    work: (session: Session) => Promise<T>,
    registry = new Registry(),
    opened?: Workspace,
  ): Promise<T> {
    const workspace = opened ?? (await openSources(options));
    const outcome = emptyOutcome(workspace, options);
    const usesPrefilter = options.prefilter ?? process.env.ENUMSHIFT_FILTERS !== "off";
    const { jobs, onProgress } = options;
    const pool = await Pool.start(workspace, registry, { cwd: outcome.cwd, usesPrefilter, jobs, onProgress });
    try {
      return await work(new Session(workspace, outcome, registry, pool, usesPrefilter));
    } finally {
      pool.close();
    }
  }

  /** The solution with the fixes made so far. */
  get solution(): Solution {
    this.pool.checker.use({ texts: this.overlay.texts, facts: this.facts.facts });
    return this.pool.checker.solution;
  }

  /** A job for the transforms of a refactor, which neither .editorconfig nor an ignore comment can silence. */
  jobFor(transforms: readonly Transform[], paths: readonly string[]): Job {
    for (const transform of transforms) this.registry.addObject(transform);
    const activations = transforms.map(({ id }) => ({
      id,
      options: {},
      severity: undefined,
      ignoresSuppressions: true,
    }));
    return { paths, activationsFor: () => activations, threshold: "info" };
  }

  /** Runs the job's scans on the whole solution, and then its transforms. Findings are placed in the original texts. */
  async check(job: Job): Promise<Finding[]> {
    const allFiles = new Set(this.workspace.projects.flatMap(({ files }) => files));
    await this.scan(job, [...allFiles, ...this.overlay.newPaths]);
    const tasks = job.paths.map((path): Task => ({ phase: "check", path, activations: job.activationsFor(path) }));
    const results = await this.perform(tasks);
    for (const [{ path }, { notices, notes = [] }] of results) {
      for (const note of notes) this.notes.add(note);
      this.outcome.notices.push(...notices.map((notice) => `${this.overlay.nameOf(path)}: ${notice}`));
    }
    return this.findingsIn(results, job);
  }

  /** The paths of a job that could be checked. */
  checkedPaths(job: Job): string[] {
    return job.paths.filter((path) => !this.uncheckable.has(path));
  }

  /** Makes the fixes of a job's findings in the overlay, and those that they lead to. */
  async fix(job: Job, findings: readonly Finding[], options: FixOptions): Promise<void> {
    // The first edit outdates the symbols anyway, and memory peaks while fixes are tried.
    this.pool.checker.forgetSymbols();
    const { overlay, outcome, registry, usesPrefilter } = this;
    const host = {
      overlay,
      outcome,
      registry,
      usesPrefilter,
      paths: this.checkedPaths(job),
      solution: () => this.solution,
      recheck: (files: readonly UnsettledFile[]) => this.recheck(job, files),
    };
    await new FixLoop(host, findings, options).run();
  }

  /** Makes one fix whole, or says which file could not take it. `overlay.obstacleTo` must have found nothing in it. */
  fixAllOrNone(fix: Fix, { checksSyntax = true } = {}): Rejection | undefined {
    for (const revision of this.overlay.preview([fix])) {
      const encodingFault = this.overlay.encodingFaultOf(revision);
      if (encodingFault) return { path: revision.path, encodingFault };
    }
    const [rejection] = checksSyntax ? verify([{ fix }], this.overlay, this.solution).rejected.values() : [];
    if (!rejection) this.overlay.apply([fix]);
    return rejection;
  }

  /** The outcome with the overlay's changes, and with each problem and notice once. */
  finish(): Outcome {
    const { outcome } = this;
    const limits = limitsReachedIn(this.solution).map(
      ({ path, line, message }) => `${this.overlay.nameOf(path)}: line ${line}: ${message}`,
    );
    return {
      ...outcome,
      changes: this.overlay.changes(),
      skipped: oncePerFile(outcome.skipped),
      errors: oncePerFile(outcome.errors),
      notices: [...new Set([...this.pool.notices, ...outcome.notices, ...limits])],
    };
  }

  /** Checks some files again after a pass. Its notices are left out: they would repeat, with lines that have moved. */
  private async recheck(job: Job, files: readonly UnsettledFile[]): Promise<Finding[]> {
    const tasks = files.map((file): Task => ({ phase: "check", ...file, activations: job.activationsFor(file.path) }));
    const paths = files.map(({ path }) => path);
    const rechecked = new Set(paths);
    // A transform whose facts have changed may now report something else in any file.
    const withNewFacts = await this.scan(job, [...new Set([...paths, ...this.overlay.texts.keys()])]);
    for (const path of withNewFacts.size > 0 ? this.checkedPaths(job) : []) {
      const activations = job.activationsFor(path).filter(({ id }) => withNewFacts.has(id));
      if (!rechecked.has(path)) tasks.push({ phase: "check", path, activations });
    }
    return this.findingsIn(await this.perform(tasks), job);
  }

  /** Gathers the facts of these files anew. Returns the ids of the transforms whose facts have changed. */
  private async scan(job: Job, paths: readonly string[]): Promise<Set<string>> {
    const changed = new Set<string>();
    const activations = this.scanningActivationsOf(job);
    if (activations.length === 0) return changed;
    const sourceFiles = paths.filter((path) => isSourceFile(path) && this.overlay.textOf(path) !== undefined);
    const tasks = sourceFiles.map((path): Task => ({ phase: "scan", path, activations }));
    for (const [{ path }, { facts }] of await this.perform(tasks)) {
      for (const { id } of activations) {
        if (this.facts.update(id, path, facts?.get(id) ?? [])) changed.add(id);
      }
    }
    return changed;
  }

  /** One activation for each transform that has a scan and is on for any file. */
  private scanningActivationsOf(job: Job): Activation[] {
    const distinctLists = new Set(job.paths.map((path) => job.activationsFor(path)));
    const scanning = [...distinctLists].flat().filter(({ id }) => this.registry.get(id)?.scan);
    return [...new Map(scanning.map((activation) => [activation.id, activation])).values()];
  }

  private async perform(tasks: readonly Task[]): Promise<Map<Task, TaskResult>> {
    const results = await this.pool.perform(tasks, { texts: this.overlay.texts, facts: this.facts.facts });
    const resultsByTask = new Map(tasks.map((task, index) => [task, results[index]!]));
    for (const [{ path }, { skipped, error, reachedLimits }] of resultsByTask) {
      if (reachedLimits) this.solution.reachedLimits.push(...reachedLimits);
      if (skipped !== undefined) this.outcome.skipped.push({ file: this.overlay.nameOf(path), reason: skipped });
      if (error !== undefined) this.outcome.errors.push({ file: this.overlay.nameOf(path), reason: error });
      if (skipped !== undefined || error !== undefined) this.uncheckable.add(path);
    }
    return resultsByTask;
  }

  private findingsIn(results: ReadonlyMap<Task, TaskResult>, { threshold }: Job): Finding[] {
    return [...results].flatMap(([{ path }, result]) => {
      const findings = result.findings.filter(({ severity }) => reaches(severity, threshold));
      for (const finding of findings) {
        const fix = fixOf(finding);
        const obstacle = fix && this.overlay.obstacleTo(fix, path);
        if (obstacle) withhold(finding, obstacle);
      }
      return this.overlay.placeInOriginal(path, findings);
    });
  }
}

function oncePerFile(problems: readonly FileProblem[]): FileProblem[] {
  const lastByFile = new Map(problems.map((problem) => [problem.file, problem]));
  return [...lastByFile.values()].sort((a, b) => compareText(a.file, b.file));
}
