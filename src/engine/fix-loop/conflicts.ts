import type { Edit, Fix } from "../../edits/edit.js";
import { compareText } from "../../collections.js";

const CLAIMED = 1;
const SHARED_INSERTION = 2;

const keyOf = (edit: Edit): string => `${edit.start}:${edit.end}:${edit.text}`;
const isSharedInsertion = (edit: Edit): boolean => edit.isShared === true && edit.start === edit.end;

/** The parts of one file that a pass has given to fixes. Edits that merely touch conflict too: each may rely on its neighbour. */
class Claims {
  /** Cell 2n is the gap before character n, and cell 2n + 1 the character. */
  private readonly cells: Uint8Array;
  private readonly shared = new Set<string>();

  constructor(length: number) {
    this.cells = new Uint8Array(2 * length + 1);
  }

  allows(edit: Edit): boolean {
    const [first, last] = [2 * edit.start, 2 * edit.end];
    if (edit.isShared && this.shared.has(keyOf(edit))) return true;
    if (isSharedInsertion(edit)) return !(this.cells[first - 1] === CLAIMED && this.cells[first + 1] === CLAIMED);
    for (let cell = first; cell <= last; cell++) {
      const obstacles = cell === first || cell === last ? CLAIMED : CLAIMED | SHARED_INSERTION;
      if (this.cells[cell]! & obstacles) return false;
    }
    return true;
  }

  claim(edit: Edit): void {
    if (edit.isShared) {
      if (this.shared.has(keyOf(edit))) return;
      this.shared.add(keyOf(edit));
    }
    const mark = isSharedInsertion(edit) ? SHARED_INSERTION : CLAIMED;
    for (let cell = 2 * edit.start; cell <= 2 * edit.end; cell++) this.cells[cell]! |= mark;
  }
}

/** Splits fixes into those that can apply at once and those that must wait. Earlier ones win. */
export function chooseCompatible<T extends { fix: Fix }>(
  items: readonly T[],
  lengthOf: (path: string) => number,
): { chosen: T[]; waiting: T[] } {
  const claims = new Map<string, Claims>();
  const newFiles = new Map<string, string>();
  const claimsOf = (path: string): Claims =>
    claims.get(path) ?? claims.set(path, new Claims(lengthOf(path))).get(path)!;
  const [chosen, waiting]: [T[], T[]] = [[], []];
  for (const item of items) {
    const { edits, newFiles: files = [] } = item.fix;
    const fits =
      edits.every((edit) => claimsOf(edit.path).allows(edit)) &&
      files.every(({ path, text }) => (newFiles.get(path) ?? text) === text);
    (fits ? chosen : waiting).push(item);
    if (!fits) continue;
    for (const edit of edits) claimsOf(edit.path).claim(edit);
    for (const { path, text } of files) newFiles.set(path, text);
  }
  return { chosen, waiting };
}

/** One file's edits in the order of applying, each shared one once. At one offset shared insertions come first, sorted as imports are, and blank lines last. */
export function orderEdits(edits: readonly Edit[]): Edit[] {
  const seen = new Set<string>();
  const sortKey = (edit: Edit): string =>
    edit.text.trim() === "" ? "~" : edit.text.replace(/(?<=using (?:static )?)(?=System\b)|;/g, " ").toLowerCase();
  return edits
    .filter((edit) => !edit.isShared || (!seen.has(keyOf(edit)) && seen.add(keyOf(edit))))
    .sort(
      (a, b) =>
        a.start - b.start ||
        a.end - b.end ||
        Number(b.isShared ?? false) - Number(a.isShared ?? false) ||
        (a.isShared ? compareText(sortKey(a), sortKey(b)) : 0),
    );
}
