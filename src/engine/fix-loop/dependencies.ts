import type { Fix } from "../../edits/edit.js";

/** Which changed files need which others, so that a write that stops half way leaves code that compiles. */
export class Dependencies {
  private readonly needs = new Map<string, Set<string>>();
  /** For a file that only gets shared edits or is new: the files that every fix which brought it edits. */
  private readonly users = new Map<string, string[]>();

  add(file: string, needed: Iterable<string>): void {
    const known = this.needs.get(file) ?? new Set();
    for (const other of needed) known.add(other);
    this.needs.set(file, known);
  }

  addFix({ edits, newFiles = [] }: Fix): void {
    const own = new Set(edits.filter((edit) => !edit.isShared).map((edit) => edit.path));
    const support = [...new Set([...edits, ...newFiles].map(({ path }) => path))].filter((path) => !own.has(path));
    // A ring ties files together as well as all pairs would, in linear space.
    for (const group of [[...own], support]) group.forEach((file, index) => this.add(file, [group.at(index - 1)!]));
    for (const file of own) this.add(file, support);
    for (const file of support) this.users.set(file, this.users.get(file)?.filter((user) => own.has(user)) ?? [...own]);
  }

  /** A helper that many files share does not wait for any of them; one that a single file needs is written with it or not at all. */
  of(file: string): string[] {
    return [...new Set([...(this.needs.get(file) ?? []), ...(this.users.get(file) ?? [])])]
      .filter((other) => other !== file)
      .sort();
  }
}
