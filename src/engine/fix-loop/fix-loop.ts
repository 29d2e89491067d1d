import { groupBy } from "../../collections.js";
import type { Fix } from "../../edits/edit.js";
import { isSourceFile } from "../../paths.js";
import type { Solution } from "../../semantics/solution.js";
import type { Span } from "../../syntax/span.js";
import { type Finding, fixOf, withhold } from "../findings.js";
import type { RunOptions } from "../options.js";
import type { Registry } from "../registry/registry.js";
import type { Outcome } from "../results.js";
import { chooseCompatible } from "./conflicts.js";
import { Decisions, keyOfPlace } from "./decisions.js";
import { type Overlay, pathsOf } from "./overlay.js";
import { reachesOtherFiles } from "./reach.js";
import { type Rejection, verify } from "./verify.js";

/** Passes go on while fewer and fewer fixes are left. This many may fail to bring the count down. */
const MAX_IDLE_PASSES = 10;

/** A finding whose fix is wanted. */
interface Candidate {
  finding: Finding;
  fix: Fix;
}

export interface FixOptions extends Pick<RunOptions, "unsafe" | "review"> {
  /** Findings that must stay unfixed even if a later pass finds them again, such as those of a baseline. */
  refused?: Iterable<Finding>;
}

/** A file to check again after a pass. */
export interface UnsettledFile {
  readonly path: string;
  /** Set where only the members around these ranges can have something new to fix. */
  readonly edited?: readonly Span[] | undefined;
}

export interface FixLoopHost {
  readonly overlay: Overlay;
  readonly outcome: Outcome;
  readonly registry: Registry;
  /** The files that were checked. */
  readonly paths: readonly string[];
  /** Without the prefilter, no confirming pass is skipped either. */
  readonly usesPrefilter: boolean;
  /** Has the overlay's present texts. */
  solution(): Solution;
  /** The findings in these files as the overlay now has them. */
  recheck(files: readonly UnsettledFile[]): Promise<Finding[]>;
}

/** Applies fixes to the overlay, and checks again, until nothing is left to fix. */
export class FixLoop {
  private readonly decisions = new Decisions();
  /** The files whose declarations have changed. Later fixes may build on them. */
  private readonly redeclared = new Set<string>();
  private readonly reportedByPlace: Map<string, Finding[]>;

  constructor(
    private readonly host: FixLoopHost,
    private readonly reported: readonly Finding[],
    private readonly options: FixOptions,
  ) {
    this.reportedByPlace = groupBy(reported, keyOfPlace);
    for (const finding of options.refused ?? []) this.decisions.set(finding, false);
  }

  async run(): Promise<void> {
    let candidates = await this.candidatesAmong(this.reported, { isFirstPass: true });
    for (const { finding } of candidates) finding.isPlanned = true;

    let fewest = Infinity;
    let idlePasses = 0;
    while (candidates.length > 0) {
      if (candidates.length >= fewest) idlePasses++;
      if (idlePasses >= MAX_IDLE_PASSES) {
        this.giveUp(candidates);
        return;
      }
      fewest = Math.min(fewest, candidates.length);

      const found = await this.host.recheck(this.applyPass(candidates));
      candidates = await this.candidatesAmong(found, { isFirstPass: false });
      // One fix can take away, or bring, that of another finding.
      for (const finding of found) this.setPlanned(finding, false);
      for (const { finding } of candidates) this.setPlanned(finding, true);
    }
  }

  private setPlanned(finding: Finding, isPlanned: boolean): void {
    const same = this.reportedByPlace.get(keyOfPlace(finding));
    if (same?.length === 1) same[0]!.isPlanned = isPlanned;
  }

  private async candidatesAmong(
    findings: readonly Finding[],
    { isFirstPass }: { isFirstPass: boolean },
  ): Promise<Candidate[]> {
    const candidates: Candidate[] = [];
    for (const finding of findings) {
      const fix = fixOf(finding);
      if (!fix || (fix.safety === "unsafe" && this.options.unsafe !== true)) continue;
      const earlierDecision = isFirstPass ? undefined : this.decisions.get(finding);
      if (earlierDecision ?? (await this.decide(finding, fix))) candidates.push({ finding, fix });
    }
    return candidates;
  }

  private async decide(finding: Finding, fix: Fix): Promise<boolean> {
    const { overlay } = this.host;
    const proposal = {
      finding,
      get diff() {
        return overlay.diffOf(fix);
      },
    };
    const isAccepted = this.options.review ? await this.options.review(proposal) : true;
    this.decisions.set(finding, isAccepted);
    return isAccepted;
  }

  /** Applies as many of the fixes as can go together. Returns the files whose findings may now be different. */
  private applyPass(candidates: readonly Candidate[]): UnsettledFile[] {
    const { overlay } = this.host;
    const solution = this.host.solution();
    const compatible = chooseCompatible(this.readyAmong(candidates), (path) => overlay.textOf(path)!.length);
    const { sound, rejected } = verify(compatible, overlay, solution);
    for (const [{ finding }, rejection] of rejected) this.reject(finding, rejection);

    const fixes = sound.map(({ fix }) => fix);
    const redeclared = this.filesRedeclaredBy(fixes, solution);
    for (const path of new Set(fixes.flatMap(pathsOf))) overlay.dependencies.add(path, this.redeclared);
    for (const path of redeclared) this.redeclared.add(path);
    overlay.apply(fixes);

    const allPaths = [...this.host.paths, ...overlay.newPaths.filter(isSourceFile)];
    const affectsAllFiles = sound.some(
      (candidate) => this.mayChangeMeaning(candidate) && pathsOf(candidate.fix).some((path) => redeclared.has(path)),
    );
    if (affectsAllFiles) return allPaths.map((path) => ({ path }));
    const applied = new Set(sound);
    const unsettled = this.unsettledFiles(candidates, applied, solution);
    const wholly = this.filesToCheckWhole(candidates, applied);
    const edited = new Set(fixes.flatMap(pathsOf));
    return allPaths
      .filter((path) => unsettled.has(path))
      .map((path) => (wholly.has(path) || !edited.has(path) ? { path } : { path, edited: overlay.lastEditedIn(path) }));
  }

  /** Those where a meaning may have changed, or where a fix is left that may lie in any member. */
  private filesToCheckWhole(candidates: readonly Candidate[], applied: ReadonlySet<Candidate>): Set<string> {
    const reachingFar = candidates.filter((candidate) =>
      applied.has(candidate) ? this.mayChangeMeaning(candidate) : !this.runsLast(candidate),
    );
    return new Set(reachingFar.flatMap(({ finding, fix }) => [finding.path, ...pathsOf(fix)]));
  }

  /** The fix of a transform that runs last waits while other fixes are left in its file. */
  private readyAmong(candidates: readonly Candidate[]): Candidate[] {
    const early = candidates.filter((candidate) => !this.runsLast(candidate));
    const busyFiles = new Set(early.flatMap(({ fix }) => pathsOf(fix)));
    return candidates.filter((candidate) => !this.runsLast(candidate) || !busyFiles.has(candidate.finding.path));
  }

  private filesRedeclaredBy(fixes: readonly Fix[], solution: Solution): Set<string> {
    const files = new Set<string>();
    for (const { edits, newFiles = [] } of fixes) {
      for (const edit of edits) {
        if (!files.has(edit.path) && reachesOtherFiles(edit, solution)) files.add(edit.path);
      }
      for (const { path } of newFiles) {
        if (this.host.overlay.textOf(path) === undefined) files.add(path);
      }
    }
    return files;
  }

  private unsettledFiles(
    candidates: readonly Candidate[],
    applied: ReadonlySet<Candidate>,
    solution: Solution,
  ): Set<string> {
    const files = new Set<string>();
    for (const candidate of candidates) {
      const isApplied = applied.has(candidate);
      if (isApplied && this.leavesNothingNew(candidate, solution)) continue;
      files.add(candidate.finding.path);
      if (isApplied) for (const path of pathsOf(candidate.fix)) files.add(path);
    }
    return files;
  }

  /** A built-in safe fix that runs last needs no confirming pass, unless `#if` branches have to agree on it. */
  private leavesNothingNew(candidate: Candidate, solution: Solution): boolean {
    if (!this.host.usesPrefilter || !this.runsLast(candidate) || this.mayChangeMeaning(candidate)) return false;
    return solution.file(candidate.finding.path)?.branches.length === 0;
  }

  /** The built-in safe fixes keep what every declaration means, so they give other files nothing new to find. */
  private mayChangeMeaning({ finding, fix }: Candidate): boolean {
    return fix.safety === "unsafe" || this.host.registry.given.has(finding.transform);
  }

  private runsLast({ finding }: Candidate): boolean {
    return this.host.registry.get(finding.transform)?.runsLast === true;
  }

  private reject(finding: Finding, { path, encodingFault }: Rejection): void {
    const { overlay, outcome } = this.host;
    const file = overlay.nameOf(path);
    const reason =
      encodingFault === undefined ? `it would leave a syntax error in ${file}` : `${file}: ${encodingFault}`;
    this.decisions.set(finding, false);
    for (const same of this.reportedByPlace.get(keyOfPlace(finding)) ?? []) {
      if (same.isPlanned) withhold(same, reason);
    }

    if (encodingFault === undefined || overlay.hasChanged(path)) {
      const place = `${finding.file}:${finding.line}:${finding.column}`;
      outcome.notices.push(`${place}: the fix of ${finding.transform} was dropped: ${reason}.`);
    } else if (outcome.skipped.at(-1)?.file !== file) {
      outcome.skipped.push({ file, reason: encodingFault });
    }
  }

  private giveUp(candidates: readonly Candidate[]): void {
    for (const [file, left] of groupBy(candidates, ({ finding }) => finding.file)) {
      const ids = [...new Set(left.map(({ finding }) => finding.transform))].join(", ");
      this.host.outcome.notices.push(
        `${file}: the fixes of ${ids} do not settle: each pass finds more to change. Review this file's diff with care.`,
      );
    }
  }
}
