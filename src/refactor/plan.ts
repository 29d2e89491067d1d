import { compareText, obtain } from "../collections.js";
import type { Edit, NewFile } from "../edits/edit.js";
import { type Finding, fixFields, locate } from "../engine/findings.js";
import type { FileProblem } from "../engine/results.js";
import type { Job, Session } from "../engine/session.js";
import { defineTransform, type Report, type Scan, type Transform } from "../engine/transform.js";
import { UsageError } from "../errors.js";
import { LineMap } from "../syntax/line-map.js";
import type { Span } from "../syntax/span.js";
import { whyGenerated } from "../workspace/generated.js";
import { type Obstacle, RefusalError, type Remark } from "./refusal.js";
import { fixOfReport } from "./reports.js";
import type { RefactorResult } from "./types.js";
import { sourcePathsOf, unreadSources } from "./unseen.js";

/** The words in which a refactor reports and refuses. */
export interface Wording {
  /** The `transform` of its findings. */
  readonly id: string;
  /** How each refusal starts, such as "Nothing was renamed". */
  readonly nothingDone: string;
  /** What `--unsafe` does about obstacles. */
  readonly unsafeHint: string;
}

/** A place that explains an obstacle. */
export interface Note {
  readonly path: string;
  readonly at: Span;
  readonly message: string;
}

const compareFindings = (a: Finding, b: Finding): number => compareText(a.file, b.file) || a.start - b.start;
const isSameFinding = (a: Finding, b: Finding): boolean => compareFindings(a, b) === 0 && a.message === b.message;
const remarkOf = ({ file, line, column, message }: Finding): Remark => ({ file, line, column, message });

/** Collects the places, edits and obstacles of a refactor, and then makes all of its edits or none. */
export class Plan {
  private readonly findings: Finding[] = [];
  private readonly edits: Edit[] = [];
  private readonly newFiles: NewFile[] = [];
  /** The places that would stop compiling, or change their meaning. */
  private readonly obstacles: { finding: Finding; related: Remark[] }[] = [];
  /** The files and folders that cannot be seen, and that stop the refactor. */
  private readonly unseen: FileProblem[] = [];
  private readonly lineMaps = new Map<string, LineMap>();

  constructor(
    private readonly session: Session,
    private readonly wording: Wording,
    private readonly isUnsafe: boolean,
  ) {}

  /**
   * The paths of all source files with a text, sorted. Code that cannot be seen is an obstacle if it may hold one of
   * the words, unless it `compilesUnchanged`.
   */
  readSources(words: readonly string[], { compilesUnchanged = false } = {}): string[] {
    const { workspace, overlay } = this.session;
    for (const { path, reason } of unreadSources(this.session, words)) {
      if (this.isUnsafe || compilesUnchanged) continue;
      this.unseen.push({ file: overlay.nameOf(path), reason: `This may hold references, and ${reason}.` });
    }
    return sourcePathsOf(workspace).filter((path) => workspace.read(path).ok);
  }

  /**
   * Plans the edits of a report if the run may make them. Otherwise it lists the place, which then stops the refactor,
   * unless it is only a possible change, its file is generated, or it `compilesUnchanged`.
   */
  propose(path: string, report: Report, { compilesUnchanged = false } = {}): void {
    const { workspace } = this.session;
    const fix = fixOfReport(report);
    if (fix && workspace.isEditable(path) && (fix.safety === "safe" || this.isUnsafe)) {
      this.edits.push(...fix.edits);
      this.newFiles.push(...fix.newFiles);
      this.findings.push({ ...this.findingOf(path, report), ...fixFields(fix), severity: "info", isPlanned: true });
      return;
    }

    const generated = whyGenerated(path, workspace);
    const finding = this.findingOf(path, report);
    if (fix?.safety === "safe") {
      finding.message = `This has to change, but its file ${generated ?? "is outside the given paths"}.`;
    }
    this.findings.push(finding);
    const isTolerated = report.severity === "info" || generated !== undefined || compilesUnchanged || this.isUnsafe;
    if (!isTolerated) this.obstruct(path, { at: report.at, message: finding.message });
  }

  /** Records a place that stops the refactor, even under `--unsafe`. */
  obstruct(path: string, { at, message }: Pick<Report, "at" | "message">, related: readonly Note[] = []): void {
    const finding = this.findingOf(path, { at, severity: "error", message });
    const isKnown = this.obstacles.some((other) => isSameFinding(other.finding, finding));
    if (isKnown) return;
    const remarks = related.map((note) => remarkOf(this.findingOf(note.path, { ...note, severity: "info" })));
    this.obstacles.push({ finding, related: remarks });
  }

  /** Lists a place for the user to look at. It stops nothing. */
  list(path: string, report: Report): void {
    this.findings.push(this.findingOf(path, report));
  }

  /** Plans edits and new files that no finding stands for. */
  addEdits(edits: readonly Edit[], newFiles: readonly NewFile[] = []): void {
    this.edits.push(...edits);
    this.newFiles.push(...newFiles);
  }

  /** Throws a `RefusalError` that names every obstacle so far, if there is one. */
  refuseIfObstructed(hint = this.isUnsafe ? undefined : this.wording.unsafeHint): void {
    if (this.obstacles.length === 0 && this.unseen.length === 0) return;
    const placed = this.obstacles.toSorted((a, b) => compareFindings(a.finding, b.finding));
    const obstacles: Obstacle[] = [
      ...this.unseen.map(({ file, reason }) => ({ file, message: reason, related: [] })),
      ...placed.map(({ finding, related }) => ({ ...remarkOf(finding), related })),
    ];
    const headline = `${this.wording.nothingDone}, as the code might then not compile or not mean the same.`;
    const error = new RefusalError(headline, obstacles, hint);
    const findings = placed.map(({ finding }) => finding);
    const summary = { changedPlaces: 0, leftPlaces: findings.length, changedFiles: 0 };
    error.report = { ...this.finish([]), changes: [], skipped: [], errors: this.unseen, findings, summary };
    throw error;
  }

  /** Makes all planned edits in the overlay, or refuses. */
  apply(): void {
    this.refuseIfObstructed();
    const { session, edits, newFiles } = this;
    const { nothingDone } = this.wording;
    const fix = { safety: "safe", edits, newFiles } as const;
    const obstacle = edits[0] ? session.overlay.obstacleTo(fix, edits[0].path) : "there is nothing to change";
    if (obstacle) throw new UsageError(`${nothingDone}, as ${obstacle}.`);

    // A likely change may lie in code that did not parse before, and so cannot be checked now.
    const checksSyntax = !this.findings.some((finding) => finding.fix === "unsafe");
    const rejection = session.fixAllOrNone(fix, { checksSyntax });
    if (!rejection) return;
    const reason = rejection.encodingFault ?? "the result would not parse";
    throw new UsageError(`${nothingDone}: ${session.overlay.nameOf(rejection.path)}: ${reason}.`);
  }

  /** Runs a scan on the whole solution. `paths` must hold a file that can be checked, to which the facts are handed. */
  async gather<Fact>(scan: Scan<Fact>, paths: readonly string[]): Promise<readonly Fact[]> {
    let gathered: readonly Fact[] = [];
    const receiver = defineTransform({
      id: `${this.wording.id}-scan`,
      summary: "Receive the facts of a scan.",
      needs: [],
      scan,
      create({ facts }) {
        gathered = facts;
        return {};
      },
    });
    await this.check(this.session.jobFor([receiver], paths));
    return gathered;
  }

  /**
   * After `apply`, runs a transform on the changed code and makes its fixes through the fix loop. Those fixes compile
   * only once the files in `foundations` are written.
   */
  async followUp(transform: Transform, paths: readonly string[], foundations: readonly string[]): Promise<void> {
    const { session } = this;
    const job = session.jobFor([transform], paths);
    const { findings, problems } = await this.check(job);
    session.outcome.notices.push(...problems);
    for (const { path } of findings) session.overlay.dependencies.add(path, foundations);
    await session.fix(job, findings, { unsafe: true });

    for (const finding of findings) {
      const severity = finding.isPlanned ? "info" : "warning";
      // Its edits are against the changed texts, which no caller has.
      this.findings.push({ ...finding, transform: this.wording.id, severity, edits: [], newFiles: [] });
    }
  }

  finish(notices: readonly string[]): RefactorResult {
    const { workspace, solution, overlay } = this.session;
    const outcome = this.session.finish();
    const findings = this.findings.toSorted(compareFindings);
    const changedPlaces = findings.filter(({ isPlanned }) => isPlanned).length;
    return {
      ...outcome,
      notices: [...new Set([...workspace.notices, ...solution.notices, ...outcome.notices, ...notices])],
      findings,
      summary: { changedPlaces, leftPlaces: findings.length - changedPlaces, changedFiles: outcome.changes.length },
      textOf: (path) => overlay.originalOf(path) ?? "",
    };
  }

  /**
   * The session counts a file that it cannot check as skipped, but the refactor may well have changed that file. So its
   * problems are taken out of the outcome, and returned as notices in the order of the files.
   */
  private async check(job: Job): Promise<{ findings: Finding[]; problems: string[] }> {
    const { outcome, overlay } = this.session;
    const before = { notices: outcome.notices.length, skipped: outcome.skipped.length, errors: outcome.errors.length };
    const findings = await this.session.check(job);
    const notices = outcome.notices.splice(before.notices);
    const skipped = outcome.skipped.splice(before.skipped);
    const errors = outcome.errors.splice(before.errors);

    const names = job.paths.map((path) => overlay.nameOf(path));
    const failure = errors.find(({ file }) => names.includes(file));
    if (failure) throw new Error(`${failure.file}: ${failure.reason}`);
    const all = [...notices, ...skipped.map(({ file, reason }) => `${file}: ${reason}`)];
    return { findings, problems: names.flatMap((name) => all.filter((problem) => problem.startsWith(`${name}: `))) };
  }

  private findingOf(path: string, { at, severity, message }: Report): Finding {
    const { overlay } = this.session;
    const lines = obtain(this.lineMaps, path, () => new LineMap(overlay.originalOf(path) ?? ""));
    const place = { file: overlay.nameOf(path), path, ...locate(at, lines) };
    return { transform: this.wording.id, ...place, severity, message, ...fixFields(undefined) };
  }
}
