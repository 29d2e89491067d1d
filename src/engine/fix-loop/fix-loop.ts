import { groupBy } from "../../collections.js";
import type { Analyzer } from "../checking/analyzer.js";
import { Decisions, siteKey } from "./decisions.js";
import { type Overlay, pathsOf } from "./overlay.js";
import type { Fix } from "../../edits/edit.js";
import { withhold } from "./locate.js";
import { chooseCompatible } from "./conflicts.js";
import type { RunOptions } from "../options.js";
import type { Finding, Outcome } from "../results.js";
import { type Rejection, verify } from "./verify.js";

/** Passes go on while fewer and fewer fixes are left. This many may fail to bring the count down. */
const MAX_IDLE_PASSES = 10;

interface Candidate {
  finding: Finding;
  fix: Fix;
}

export interface FixLoopContext {
  overlay: Overlay;
  outcome: Outcome;
  options: RunOptions;
  targets: readonly string[];
  /** The ids of the transforms that run last. */
  late: ReadonlySet<string>;
  /** The ids of the user's own transforms. */
  given: ReadonlySet<string>;
  /** Sees the texts that the last `examine` saw. */
  analyzer(): Analyzer;
  /** The findings in these files of the overlay as it now is. */
  examine(paths: readonly string[]): Promise<Finding[]>;
}

/** Applies fixes to the overlay, and looks again, until nothing is left to fix. */
export class FixLoop {
  private readonly decisions = new Decisions();
  /** The files whose changes later fixes may build on. */
  private readonly foundations = new Set<string>();
  private readonly reported: Map<string, Finding[]>;

  constructor(
    private readonly context: FixLoopContext,
    private readonly findings: readonly Finding[],
    baselined: Iterable<Finding>,
  ) {
    this.reported = groupBy(findings, siteKey);
    for (const finding of baselined) this.decisions.set(finding, false);
  }

  async run(): Promise<void> {
    let candidates = await this.accepted(this.findings, true);
    for (const { finding } of candidates) finding.isPlanned = true;
    for (let fewest = Infinity, idle = 0; candidates.length > 0;) {
      if (candidates.length < fewest) fewest = candidates.length;
      else if (++idle >= MAX_IDLE_PASSES) return this.giveUp(candidates);
      const found = await this.context.examine(this.applyPass(candidates));
      candidates = await this.accepted(found, false);
      // One fix can take away, or bring, that of another finding.
      for (const finding of found) this.setPlanned(finding, false);
      for (const { finding } of candidates) this.setPlanned(finding, true);
    }
  }

  private setPlanned(finding: Finding, isPlanned: boolean): void {
    const same = this.reported.get(siteKey(finding));
    if (same?.length === 1) same[0]!.isPlanned = isPlanned;
  }

  private isWanted({ fix }: Finding): boolean {
    return fix === "safe" || (fix === "unsafe" && this.context.options.unsafe === true);
  }

  private async accepted(findings: readonly Finding[], isFirstPass: boolean): Promise<Candidate[]> {
    const { overlay, options } = this.context;
    const candidates: Candidate[] = [];
    for (const finding of findings.filter((one) => this.isWanted(one))) {
      const fix = { safety: finding.fix!, edits: finding.edits, newFiles: finding.newFiles };
      let isAccepted = isFirstPass ? undefined : this.decisions.get(finding);
      if (isAccepted === undefined) {
        const proposal = {
          finding,
          get diff() {
            return overlay.diffOf(fix);
          },
        };
        isAccepted = options.review ? await options.review(proposal) : true;
        this.decisions.set(finding, isAccepted);
      }
      if (isAccepted) candidates.push({ finding, fix });
    }
    return candidates;
  }

  /** Returns the files whose findings may now be different. */
  private applyPass(candidates: Candidate[]): string[] {
    const { overlay, targets, late, given } = this.context;
    const analyzer = this.context.analyzer();
    const busy = new Set(candidates.flatMap(({ finding, fix }) => (late.has(finding.transform) ? [] : pathsOf(fix))));
    const ready = candidates.filter(({ finding }) => !late.has(finding.transform) || !busy.has(finding.path));
    const { chosen } = chooseCompatible(ready, (path) => overlay.textOf(path)!.length);
    const { sound, rejected } = verify(chosen, overlay, analyzer);
    for (const [{ finding }, rejection] of rejected) this.reject(finding, rejection);

    const fixes = sound.map(({ fix }) => fix);
    const edits = groupBy(
      fixes.flatMap((fix) => fix.edits),
      (edit) => edit.path,
    );
    const declaring = [
      ...[...edits]
        .filter(([path, own]) => !/\.cs$/i.test(path) || analyzer.touchesDeclarations(own))
        .map(([path]) => path),
      ...fixes
        .flatMap(({ newFiles = [] }) => newFiles.map(({ path }) => path))
        .filter((path) => overlay.textOf(path) === undefined),
    ];
    const changed = new Set(fixes.flatMap(pathsOf));
    for (const path of changed) overlay.dependencies.add(path, this.foundations);
    for (const path of declaring) this.foundations.add(path);
    overlay.apply(fixes);

    // The safe fixes that we ship keep what every declaration means, so they give other files nothing new to find.
    const mayChangeMeaning = ({ finding, fix }: Candidate): boolean =>
      fix.safety === "unsafe" || given.has(finding.transform);
    const isFarReaching = sound.some(
      (candidate) => mayChangeMeaning(candidate) && pathsOf(candidate.fix).some((path) => declaring.includes(path)),
    );
    // Those that run last leave nothing new in their own file either, unless `#if` branches have to agree on them.
    const applied = new Set(sound);
    const isFinal = (candidate: Candidate): boolean =>
      analyzer.usesFilters &&
      applied.has(candidate) &&
      late.has(candidate.finding.transform) &&
      !mayChangeMeaning(candidate) &&
      analyzer.file(candidate.finding.path)?.branches.length === 0;
    const unsettled = new Set(
      candidates.flatMap((candidate) =>
        isFinal(candidate) ? [] : [candidate.finding.path, ...(applied.has(candidate) ? pathsOf(candidate.fix) : [])],
      ),
    );
    const sources = [...targets, ...overlay.newPaths.filter((path) => /\.cs$/i.test(path))];
    return isFarReaching ? sources : sources.filter((path) => unsettled.has(path));
  }

  private reject(finding: Finding, { path, encodingFault }: Rejection): void {
    const { overlay, outcome } = this.context;
    const file = overlay.nameOf(path);
    const reason =
      encodingFault === undefined ? `it would leave a syntax error in ${file}` : `${file}: ${encodingFault}`;
    this.decisions.set(finding, false);
    for (const same of this.reported.get(siteKey(finding)) ?? []) if (same.isPlanned) withhold(same, reason);
    if (encodingFault === undefined || overlay.hasChanged(path)) {
      outcome.notices.push(
        `${finding.file}:${finding.line}:${finding.column}: the fix of ${finding.transform} was dropped: ${reason}.`,
      );
    } else if (outcome.skipped.at(-1)?.file !== file) {
      outcome.skipped.push({ file, reason: encodingFault });
    }
  }

  private giveUp(candidates: Candidate[]): void {
    for (const [file, left] of groupBy(candidates, ({ finding }) => finding.file)) {
      const ids = [...new Set(left.map(({ finding }) => finding.transform))].join(", ");
      this.context.outcome.notices.push(
        `${file}: the fixes of ${ids} do not settle: each pass finds more to change. Review this file's diff with care.`,
      );
    }
  }
}
