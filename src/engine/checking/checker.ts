import { compareText } from "../../collections.js";
import { relativeName } from "../../paths.js";
import type { ReachedLimit } from "../../semantics/limits.js";
import type { Solution } from "../../semantics/solution.js";
import { isStackOverflow, MalformedSource, MAX_NESTING } from "../../syntax/malformed.js";
import { NO_DEFINES, type SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";
import type { Workspace } from "../../workspace/types.js";
import type { Activation } from "../configuration/configuration.js";
import { type Finding, withhold } from "../findings.js";
import type { Registry } from "../registry/registry.js";
import { placeInScript } from "../registry/scripts.js";
import { openSolution } from "../sources.js";
import { GlobalSuppressions } from "../suppressions/global-suppressions.js";
import { Suppressions } from "../suppressions/suppressions.js";
import { checkFile, scanFile } from "./analyze.js";
import { TransformFailure } from "./failures.js";
import type { Facts } from "./scan.js";
import type { WalkOptions } from "./walk.js";

/** One file to look at. Tasks and their results are plain data, so they can cross to another thread. */
export interface Task {
  phase: "scan" | "check";
  path: string;
  activations: Activation[];
  /** Set after a pass of fixes that can have left something new to fix only in these ranges' members. */
  edited?: readonly Span[] | undefined;
}

export interface TaskResult {
  /** By position, the outer before the inner. They are placed in the text that was checked. */
  findings: Finding[];
  facts?: Facts;
  notices: string[];
  /** Sentences that the transforms have for the summary. */
  notes?: string[];
  reachedLimits?: ReachedLimit[];
  /** Why the whole file was left out. */
  skipped?: string;
  error?: string;
}

/** What tasks see beyond the files on disk. */
export interface Snapshot {
  /** The texts of all changed and new files. */
  texts: ReadonlyMap<string, string>;
  facts: Facts;
}

export interface CheckerOptions {
  cwd: string;
  usesPrefilter: boolean;
}

const noFindings = (problem?: Pick<TaskResult, "skipped" | "error">): TaskResult => ({
  findings: [],
  notices: [],
  ...problem,
});

/** Carries out tasks on one thread. */
export class Checker {
  private readonly globalSuppressions: GlobalSuppressions;
  private readonly transformNotices = new Set<string>();
  private readonly walkOptions: WalkOptions;
  private suppressions: Suppressions;
  private snapshot: Snapshot = { texts: new Map(), facts: new Map() };

  private constructor(
    /** Has the texts of the last snapshot. */
    public solution: Solution,
    private readonly workspace: Workspace,
    private readonly registry: Registry,
    private readonly options: CheckerOptions,
  ) {
    this.walkOptions = { usesPrefilter: options.usesPrefilter, notify: (notice) => this.transformNotices.add(notice) };
    this.globalSuppressions = new GlobalSuppressions(workspace);
    this.suppressions = new Suppressions(solution, registry, this.globalSuppressions);
  }

  static async create(workspace: Workspace, registry: Registry, options: CheckerOptions): Promise<Checker> {
    return new Checker(await openSolution(workspace, options.usesPrefilter), workspace, registry, options);
  }

  get notices(): string[] {
    return [...this.workspace.notices, ...this.solution.notices, ...this.transformNotices];
  }

  use(snapshot: Snapshot): void {
    const hasNewTexts = [...snapshot.texts].some(([path, text]) => this.snapshot.texts.get(path) !== text);
    this.snapshot = snapshot;
    if (hasNewTexts) this.forgetSymbols();
  }

  /** Goes on with a solution that has the snapshot's texts, and in which nothing is indexed or bound yet. */
  forgetSymbols(): void {
    this.solution = this.solution.withTexts(this.snapshot.texts);
    this.suppressions = new Suppressions(this.solution, this.registry, this.globalSuppressions);
  }

  perform(task: Task): TaskResult {
    // The limits that it reaches travel with the result, so that it makes no difference which thread had the task.
    const { reachedLimits } = this.solution;
    const earlier = reachedLimits.length;
    const result = this.analyze(task);
    return reachedLimits.length > earlier ? { ...result, reachedLimits: reachedLimits.splice(earlier) } : result;
  }

  private analyze(task: Task): TaskResult {
    const content = this.snapshot.texts.has(task.path) ? undefined : this.workspace.read(task.path);
    if (content?.ok === false) {
      return noFindings(content.isFailure ? { error: content.reason } : { skipped: content.reason });
    }
    if (task.activations.length === 0) return noFindings();

    const file = this.solution.file(task.path)!;
    try {
      const { fault } = file.view(NO_DEFINES);
      if (fault && file.views().length === 0) throw fault;
      return task.phase === "scan" ? this.scan(file, task.activations) : this.check(file, task);
    } catch (error) {
      return noFindings(this.describe(error, file));
    } finally {
      this.solution.release(file);
    }
  }

  private scan(file: SourceFile, activations: readonly Activation[]): TaskResult {
    const transforms = activations.map(({ id }) => this.registry.get(id)!);
    return { ...noFindings(), facts: scanFile(this.solution, file, transforms, this.walkOptions) };
  }

  private check(file: SourceFile, { activations, edited }: Task): TaskResult {
    const active = activations.map(({ id, options, enumGlobs }) => ({
      transform: this.registry.get(id)!,
      options,
      enumGlobs,
      facts: this.snapshot.facts.get(id) ?? [],
    }));
    const fileName = relativeName(this.options.cwd, file.path);
    const isEnforced = (rule: string): boolean => {
      const severity = this.workspace.settingsFor(file.path)[`dotnet_diagnostic.${rule.toLowerCase()}.severity`];
      return /^(?:warning|error)$/i.test(severity ?? "");
    };
    // A script may count on hearing of all that it needs in every reading.
    const maySettle = this.options.usesPrefilter && !activations.some(({ id }) => this.registry.given.has(id));
    const options = { ...this.walkOptions, fileName, isEnforced, maySettle, edited };
    const checked = checkFile(this.solution, file, active, options);
    checked.findings.sort((a, b) => a.start - b.start || b.end - a.end || compareText(a.transform, b.transform));

    const findings: Finding[] = [];
    const notices = new Set(checked.notices);
    for (const finding of checked.findings) {
      const { severity, ignoresSuppressions } = activations.find(({ id }) => id === finding.transform)!;
      finding.severity = severity ?? finding.severity;
      if (!ignoresSuppressions) {
        if (this.suppressions.hides(finding)) continue;
        for (const notice of this.suppressions.misspellingsOver(finding)) notices.add(notice);
        if (this.suppressions.blocksFixOf(finding)) {
          withhold(finding, "it would edit code that an enumshift-ignore comment covers");
        }
      }
      findings.push(finding);
    }
    return { findings, notices: [...notices], notes: checked.notes };
  }

  private describe(error: unknown, file: SourceFile): Pick<TaskResult, "skipped" | "error"> {
    if (error instanceof MalformedSource) {
      return { skipped: `line ${file.lineMap.positionOf(error.offset).line}: ${error.message}` };
    }
    if (isStackOverflow(error)) {
      const limit = `nesting is limited to ${MAX_NESTING} levels`;
      return { skipped: `an expression or a chain of declarations is too deep to follow (${limit})` };
    }
    if (error instanceof TransformFailure) {
      const script = this.registry.scripts.get(error.transform);
      const stack = error.cause instanceof Error ? (error.cause.stack ?? "") : "";
      const place = script ? ` at ${placeInScript(script, stack, this.options.cwd)}` : "";
      return { error: `${error.transform} threw${place}: ${error.message}` };
    }
    return { error: `could not be analysed, which is a fault in enumshift: ${String(error)}` };
  }
}
