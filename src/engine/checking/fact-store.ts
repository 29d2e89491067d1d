import { compareText, obtain } from "../../collections.js";
import { type Facts, textOfFact } from "./scan.js";

/** What the scans have recorded in all files. */
export class FactStore {
  /** By transform, and then by file. */
  private readonly recorded = new Map<string, Map<string, readonly unknown[]>>();

  /** For each transform, the facts of all files in the order of their paths. */
  get facts(): Facts {
    const all = new Map<string, unknown[]>();
    for (const [id, byFile] of this.recorded) {
      const files = [...byFile].sort(([a], [b]) => compareText(a, b));
      all.set(
        id,
        files.flatMap(([, facts]) => facts),
      );
    }
    return all;
  }

  /** Replaces a transform's facts about a file. Returns whether they are different now. */
  update(id: string, path: string, facts: readonly unknown[]): boolean {
    const byFile = obtain(this.recorded, id, () => new Map<string, readonly unknown[]>());
    if (textOfFact(byFile.get(path) ?? []) === textOfFact(facts)) return false;
    byFile.set(path, facts);
    return true;
  }
}
