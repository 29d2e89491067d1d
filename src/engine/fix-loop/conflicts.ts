import { compareText, obtain } from "../../collections.js";
import type { Edit, Fix } from "../../edits/edit.js";

const CLAIMED = 1;
const SHARED_INSERTION = 2;

const keyOf = (edit: Edit): string => `${edit.start}:${edit.end}:${edit.text}`;
const isSharedInsertion = (edit: Edit): boolean => edit.isShared === true && edit.start === edit.end;

/**
 * The parts of one file that a pass has given to fixes. Edits that touch conflict too: each may rely on its neighbour.
 */
class Claims {
  /** Cell 2n is the gap before character n, and cell 2n + 1 is the character. */
  private readonly cells: Uint8Array;
  private readonly sharedEdits = new Set<string>();

  constructor(length: number) {
    this.cells = new Uint8Array(2 * length + 1);
  }

  allows(edit: Edit): boolean {
    if (edit.isShared && this.sharedEdits.has(keyOf(edit))) return true;
    const first = 2 * edit.start;
    const last = 2 * edit.end;
    // A shared insertion, such as an import, may touch any edit, but not fall inside one.
    if (isSharedInsertion(edit)) return this.cells[first - 1] !== CLAIMED || this.cells[first + 1] !== CLAIMED;
    for (let cell = first; cell <= last; cell++) {
      const isEdge = cell === first || cell === last;
      const obstacles = isEdge ? CLAIMED : CLAIMED | SHARED_INSERTION;
      if (this.cells[cell]! & obstacles) return false;
    }
    return true;
  }

  claim(edit: Edit): void {
    if (edit.isShared) {
      if (this.sharedEdits.has(keyOf(edit))) return;
      this.sharedEdits.add(keyOf(edit));
    }
    const mark = isSharedInsertion(edit) ? SHARED_INSERTION : CLAIMED;
    for (let cell = 2 * edit.start; cell <= 2 * edit.end; cell++) this.cells[cell]! |= mark;
  }
}

/** The items whose fixes can apply at once. Of two that conflict, the earlier wins. */
export function chooseCompatible<T extends { fix: Fix }>(items: readonly T[], lengthOf: (path: string) => number): T[] {
  const claimsByPath = new Map<string, Claims>();
  const claimsOf = (path: string): Claims => obtain(claimsByPath, path, () => new Claims(lengthOf(path)));
  const newTexts = new Map<string, string>();
  const chosen: T[] = [];
  for (const item of items) {
    const { edits, newFiles = [] } = item.fix;
    if (!edits.every((edit) => claimsOf(edit.path).allows(edit))) continue;
    if (newFiles.some(({ path, text }) => newTexts.has(path) && newTexts.get(path) !== text)) continue;
    for (const edit of edits) claimsOf(edit.path).claim(edit);
    for (const { path, text } of newFiles) newTexts.set(path, text);
    chosen.push(item);
  }
  return chosen;
}

/** One file's edits in the order of applying, with each shared edit once. */
export function orderEdits(edits: readonly Edit[]): Edit[] {
  const sharedEdits = new Set<string>();
  const distinct: Edit[] = [];
  for (const edit of edits) {
    if (edit.isShared) {
      if (sharedEdits.has(keyOf(edit))) continue;
      sharedEdits.add(keyOf(edit));
    }
    distinct.push(edit);
  }
  return distinct.sort((a, b) => a.start - b.start || a.end - b.end || compareAtSamePlace(a, b));
}

/** Shared insertions come first, sorted as imports are. */
function compareAtSamePlace(a: Edit, b: Edit): number {
  if (a.isShared && b.isShared) return compareText(importSortKey(a), importSortKey(b));
  return Number(b.isShared ?? false) - Number(a.isShared ?? false);
}

/** Puts `System` before other namespaces, `A` before `A.B`, and blank lines last. */
function importSortKey({ text }: Edit): string {
  if (text.trim() === "") return "~";
  return text
    .replace(/(using (?:static )?)(System\b)/g, "$1 $2")
    .replaceAll(";", " ")
    .toLowerCase();
}
