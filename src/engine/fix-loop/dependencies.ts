import { obtain } from "../../collections.js";
import type { Fix } from "../../edits/edit.js";

/** Which changed files need which others, so that a write that stops half way leaves code that compiles. */
export class Dependencies {
  private readonly needs = new Map<string, Set<string>>();
  /** For a support file, which is new or only gets shared edits: the files that every fix which brought it edits. */
  private readonly commonUsers = new Map<string, string[]>();

  add(file: string, needed: Iterable<string>): void {
    const known = obtain(this.needs, file, () => new Set<string>());
    for (const other of needed) known.add(other);
  }

  addFix({ edits, newFiles = [] }: Fix): void {
    const edited = new Set(edits.filter((edit) => !edit.isShared).map((edit) => edit.path));
    const touched = new Set([...edits, ...newFiles].map(({ path }) => path));
    const support = [...touched].filter((path) => !edited.has(path));
    this.tieTogether([...edited]);
    this.tieTogether(support);
    for (const file of edited) this.add(file, support);
    for (const file of support) {
      const users = this.commonUsers.get(file)?.filter((user) => edited.has(user));
      this.commonUsers.set(file, users ?? [...edited]);
    }
  }

  /**
   * A helper that many files share waits for none of them. One that a single file needs is written with it or not at
   * all.
   */
  of(file: string): string[] {
    const others = new Set([...(this.needs.get(file) ?? []), ...(this.commonUsers.get(file) ?? [])]);
    others.delete(file);
    return [...others].sort();
  }

  /** Each file needs the one before it. Such a ring binds as well as all pairs would, in linear space. */
  private tieTogether(files: readonly string[]): void {
    files.forEach((file, index) => this.add(file, [files.at(index - 1)!]));
  }
}
