import { compareText } from "../collections.js";
import type { Finding } from "../engine/findings.js";
import { type Obstacle, RefusalError, type Remark } from "./refusal.js";
import type { RefactorResult } from "./types.js";

export const compareFindings = (a: Finding, b: Finding): number => compareText(a.file, b.file) || a.start - b.start;

const remarkOf = ({ file, line, column, message }: Finding): Remark => ({ file, line, column, message });

/** What stops a refactor: places that would not compile or change their meaning, and code that cannot be seen. */
export class Obstacles {
  private readonly places = new Map<string, { finding: Finding; related: readonly Finding[] }>();
  private readonly unseen = new Map<string, string>();
  /** The files in which a limit was reached. That is told even where places in them are listed. */
  private readonly limited = new Set<string>();

  get isEmpty(): boolean {
    return this.places.size === 0 && this.unseen.size === 0;
  }

  add(finding: Finding, related: readonly Finding[]): void {
    const key = `${finding.file} ${finding.start} ${finding.message}`;
    if (!this.places.has(key)) this.places.set(key, { finding, related });
  }

  addUnseen(file: string, reason: string, { isLimit = false } = {}): void {
    if (isLimit) this.limited.add(file);
    this.unseen.set(file, `This may hold references, and ${reason}.`);
  }

  /** `result` is what the refactor has planned so far. */
  refusal(headline: string, hint: string | undefined, result: RefactorResult): RefusalError {
    const places = [...this.places.values()].sort((a, b) => compareFindings(a.finding, b.finding));
    const findings = places.map(({ finding }) => finding);
    const unseen = [...this.unseen].filter(
      ([file]) => this.limited.has(file) || !findings.some((finding) => finding.file === file),
    );
    const obstacles: Obstacle[] = [
      ...unseen.map(([file, message]) => ({ file, message, related: [] })),
      ...places.map(({ finding, related }) => ({ ...remarkOf(finding), related: related.map(remarkOf) })),
    ];
    const error = new RefusalError(headline, obstacles, hint);
    const errors = unseen.map(([file, reason]) => ({ file, reason }));
    const summary = { changedPlaces: 0, leftPlaces: findings.length, changedFiles: 0 };
    error.report = { ...result, changes: [], skipped: [], errors, findings, summary };
    return error;
  }
}
