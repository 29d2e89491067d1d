import { groupBy, obtain } from "../collections.js";
import type { Edit, NewFile } from "../edits/edit.js";
import { fitToRazor } from "../edits/razor/fit.js";
import { type Finding, fixFields, locate } from "../engine/findings.js";
import type { Session } from "../engine/session.js";
import { defineTransform, type Report, type Scan, type Transform } from "../engine/transform.js";
import { UsageError } from "../errors.js";
import { LineMap } from "../syntax/line-map.js";
import type { Span } from "../syntax/span.js";
import { whyGenerated } from "../workspace/generated.js";
import { tellsOfFinishedWrite } from "../workspace/recover.js";
import { checkQuietly } from "./check-quietly.js";
import { compareFindings, Obstacles } from "./obstacles.js";
import { withNewPath } from "./renamed-files.js";
import { fixOfReport } from "./reports.js";
import type { RefactorResult } from "./types.js";
import { sourcePathsOf, sourcesReadInPart, unreadSources } from "./unseen.js";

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

/** Collects the places, edits and obstacles of a refactor, and then makes all of its edits or none. */
export class Plan {
  private readonly findings: Finding[] = [];
  private readonly edits: Edit[] = [];
  private readonly newFiles: NewFile[] = [];
  /** Edits to files that no transform may edit: those of MSBuild, XAML, resources and their generated accessors. */
  private readonly companionEdits: Edit[] = [];
  private readonly newPaths = new Map<string, string>();
  private readonly obstacles = new Obstacles();
  /** The words that a file must not hold if it can be read only in part. */
  private readonly words: string[] = [];
  private readonly lineMaps = new Map<string, LineMap>();

  constructor(
    private readonly session: Session,
    private readonly wording: Wording,
    private readonly isUnsafe: boolean,
  ) {
    // To repeat a swap of two names would take it back.
    const finished = session.outcome.notices.find(tellsOfFinishedWrite);
    if (finished) throw new UsageError(finished, `${wording.nothingDone} beyond that.`);
  }

  /**
   * The paths of all source files with a text, sorted. Code that cannot be seen is an obstacle if it may hold one of
   * the words, unless it `compilesUnchanged`.
   */
  readSources(words: readonly string[], { compilesUnchanged = false } = {}): string[] {
    const { workspace, overlay, outcome } = this.session;
    const unread = unreadSources(this.session, words);
    if (this.isUnsafe || compilesUnchanged) {
      outcome.skipped.push(...workspace.unseen.map(({ path, reason }) => ({ file: overlay.nameOf(path), reason })));
    } else {
      this.words.push(...words);
      for (const file of [...workspace.unseen, ...unread]) {
        this.obstacles.addUnseen(overlay.nameOf(file.path), file.reason);
      }
    }
    return sourcePathsOf(workspace).filter((path) => workspace.read(path).ok);
  }

  /**
   * Plans the edits of a report if the run may make them. Otherwise it lists the place, which then stops the refactor,
   * unless it is only a possible change or it `compilesUnchanged`. With `isCompanion`, the file may be XAML, a resource
   * file or generated.
   */
  propose(path: string, report: Report, { compilesUnchanged = false, isCompanion = false } = {}): void {
    const { workspace } = this.session;
    const fix = fixOfReport(report);
    const isSource = workspace.isEditable(path);
    const mayEdit = isSource || (isCompanion && workspace.isAmongPaths(path));
    if (fix && mayEdit && (fix.safety === "safe" || this.isUnsafe)) {
      (isSource ? this.edits : this.companionEdits).push(...fix.edits);
      this.newFiles.push(...fix.newFiles);
      // Edits against a text that an earlier step has changed are of no use to a caller.
      const shown = this.session.overlay.hasChanged(path) ? { ...fix, edits: [] } : fix;
      this.findings.push({ ...this.findingOf(path, report), ...fixFields(shown), severity: "info", isPlanned: true });
      return;
    }

    const generated = isCompanion ? undefined : whyGenerated(path, workspace);
    const finding = this.findingOf(path, report);
    if (fix?.safety === "safe") {
      finding.message = `This has to change, but its file ${generated ?? "is outside the given paths"}.`;
    }
    this.findings.push(finding);
    const isTolerated = report.severity === "info" || compilesUnchanged || this.isUnsafe;
    if (!isTolerated) this.obstruct(path, { at: report.at, message: finding.message });
  }

  /** Records a place that stops the refactor, even under `--unsafe`. */
  obstruct(path: string, { at, message }: Pick<Report, "at" | "message">, related: readonly Note[] = []): void {
    const finding = this.findingOf(path, { at, severity: "error", message });
    const notes = related.map((note) => this.findingOf(note.path, { ...note, severity: "info" }));
    this.obstacles.add(finding, notes);
  }

  /** Lists a place for the user to look at. It stops nothing. The higher its `rank`, the less speaks for it. */
  list(path: string, report: Report, rank?: number): void {
    this.findings.push({ ...this.findingOf(path, report), ...(rank === undefined ? {} : { rank }) });
  }

  /** Plans edits and new files that no finding stands for. */
  addEdits(edits: readonly Edit[], newFiles: readonly NewFile[] = []): void {
    this.edits.push(...edits);
    this.newFiles.push(...newFiles);
  }

  addBuildEdits(edits: readonly Edit[]): void {
    this.companionEdits.push(...edits);
  }

  /** Renames a file that the plan also edits. */
  renameFile(path: string, newPath: string): void {
    this.newPaths.set(path, newPath);
  }

  /** Throws a `RefusalError` that names every obstacle so far, if there is one. */
  refuseIfObstructed(hint = this.isUnsafe ? undefined : this.wording.unsafeHint): void {
    const { session, obstacles } = this;
    for (const { path, reason, isLimit } of sourcesReadInPart(session, this.words)) {
      obstacles.addUnseen(session.overlay.nameOf(path), reason, { isLimit });
    }
    if (obstacles.isEmpty) return;
    const headline = `${this.wording.nothingDone}, as the code might then not compile or not mean the same.`;
    throw obstacles.refusal(headline, hint, this.finish([]));
  }

  /** Makes all planned edits in the overlay, or refuses. */
  apply(): void {
    this.refuseIfObstructed();
    const { session } = this;
    const { nothingDone } = this.wording;
    const edits = [...groupBy(this.edits.splice(0), ({ path }) => path)].flatMap(([path, own]) => {
      const fitted = fitToRazor(own, session.solution);
      if (fitted) return fitted;
      throw new UsageError(`${nothingDone}: ${session.overlay.nameOf(path)}: its Razor markup cannot take the change.`);
    });
    const newFiles = this.newFiles.splice(0);
    const sourceFix = { safety: "safe", edits, newFiles } as const;
    const obstacle = edits[0] ? session.overlay.obstacleTo(sourceFix, edits[0].path) : "there is nothing to change";
    if (obstacle) throw new UsageError(`${nothingDone}, as ${obstacle}.`);
    const fix = { ...sourceFix, edits: [...edits, ...this.companionEdits.splice(0)] };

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
    await checkQuietly(this.session, this.session.jobFor([receiver], paths));
    return gathered;
  }

  /**
   * After `apply`, runs a transform on the changed code and makes its fixes through the fix loop. Those fixes compile
   * only once the files in `foundations` are written.
   */
  async followUp(transform: Transform, paths: readonly string[], foundations: readonly string[]): Promise<void> {
    const { session } = this;
    const job = session.jobFor([transform], paths);
    const { findings, problems } = await checkQuietly(this.session, job);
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
      changes: outcome.changes.map((change) => withNewPath(change, this.newPaths.get(change.path), outcome.cwd)),
      notices: [...new Set([...workspace.notices, ...solution.notices, ...outcome.notices, ...notices])],
      findings,
      summary: { changedPlaces, leftPlaces: findings.length - changedPlaces, changedFiles: outcome.changes.length },
      textOf: (path) => overlay.originalOf(path) ?? "",
    };
  }

  private findingOf(path: string, { at, severity, message }: Report): Finding {
    const { overlay } = this.session;
    const lines = obtain(this.lineMaps, path, () => new LineMap(overlay.originalOf(path) ?? ""));
    const place = { file: overlay.nameOf(path), path, ...locate(at, lines) };
    const finding = { transform: this.wording.id, ...place, severity, message, ...fixFields(undefined) };
    return overlay.placeInOriginal(path, [finding])[0]!;
  }
}
