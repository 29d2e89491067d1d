import { groupBy } from "../collections.js";
import type { Edit } from "../edits/edit.js";
import { applyEdits } from "../edits/text-edits.js";
import { orderEdits } from "../engine/fix-loop/conflicts.js";
import { Model } from "../semantics/model.js";
import type { Solution } from "../semantics/solution.js";

/** A solution as some edits would leave it, to ask what its names would then mean. */
export class Preview {
  private readonly solution: Solution;
  private readonly editsByPath: ReadonlyMap<string, readonly Edit[]>;

  constructor(present: Solution, edits: readonly Edit[]) {
    const byPath = [...groupBy(edits, ({ path }) => path)];
    this.editsByPath = new Map(byPath.map(([path, own]) => [path, orderEdits(own)]));
    const texts = new Map<string, string>();
    for (const [path, own] of this.editsByPath) texts.set(path, applyEdits(present.textOf(path) ?? "", own));
    this.solution = present.withTexts(texts);
  }

  /** The same file, in the same project and under the same `#if` symbols, after the edits. */
  modelFor({ project, compilation, file }: Model): Model {
    return new Model(this.solution.compilation(project, compilation.defines), this.solution.file(file.path)!);
  }

  /** Where what starts at an offset of the present text will start. */
  offsetOf({ file }: Model, offset: number): number {
    const earlier = (this.editsByPath.get(file.path) ?? []).filter(({ end }) => end <= offset);
    return earlier.reduce((moved, { start, end, text }) => moved + text.length - (end - start), offset);
  }
}
