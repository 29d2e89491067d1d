// Edits that may nest: a conversion is put around an expression whose parts have edits of their own.
import type { Site } from "../../analysis/flow/graph.js";
import { addTo } from "../../collections.js";
import type { Edit } from "../../edits/edit.js";
import type { Span } from "../../syntax/span.js";

export interface DescribedEdit extends Edit {
  readonly message: string;
}

interface Entry extends DescribedEdit {
  /** Orders the entries that start at one offset: what closes, then what opens, then what replaces. */
  readonly rank: readonly [number, number, number];
}

function compareEntries(a: Entry, b: Entry): number {
  return a.start - b.start || a.rank[0] - b.rank[0] || a.rank[1] - b.rank[1] || a.rank[2] - b.rank[2];
}

export class EditList {
  private readonly entries = new Map<string, Entry[]>();
  private readonly removals = new Map<string, Span[]>();
  private readonly known = new Set<string>();
  private count = 0;

  /** Puts texts around a node, and around any that were put there before. */
  wrap({ model, node }: Site, before: string, after: string, message: string): void {
    const { path } = model.file;
    const { start, end } = node;
    const order = this.count++;
    if (before !== "") {
      addTo(this.entries, path, { path, start, end: start, text: before, message, rank: [1, start - end, -order] });
    }
    if (after !== "") {
      addTo(this.entries, path, { path, start: end, end, text: after, message, rank: [0, end - start, order] });
    }
  }

  /** Makes an edit once, however often it is asked for. */
  add({ path, start, end, text }: Edit, message: string): void {
    const key = `${path} ${start} ${end} ${text}`;
    if (this.known.has(key)) return;
    this.known.add(key);
    addTo(this.entries, path, { path, start, end, text, message, rank: [2, end - start, this.count++] });
  }

  replace({ model }: Site, { start, end }: Span, text: string, message: string): void {
    this.add({ path: model.file.path, start, end, text }, message);
  }

  /** Replaces a declaration, which makes all edits inside it needless. */
  replaceWhole(edit: Edit, message: string): void {
    addTo(this.removals, edit.path, edit);
    this.add(edit, message);
  }

  /** Edits that touch each other come as one. */
  toEdits(): DescribedEdit[] {
    const edits: DescribedEdit[] = [];
    for (const [path, entries] of this.entries) {
      const removals = this.removals.get(path) ?? [];
      const isInside = (entry: Span): boolean =>
        removals.some(
          ({ start, end }) => start < entry.end && entry.start < end && entry.end - entry.start < end - start,
        );
      for (const { start, end, text, message } of entries.filter((entry) => !isInside(entry)).sort(compareEntries)) {
        const last = edits.at(-1);
        if (last?.path === path && last.end === start) {
          edits[edits.length - 1] = { ...last, end, text: last.text + text };
        } else edits.push({ path, start, end, text, message });
      }
    }
    return edits;
  }
}
