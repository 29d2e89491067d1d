import path from "node:path";
import { groupBy } from "../../collections.js";
import type { Workspace } from "../../workspace/workspace.js";
import { Dependencies } from "./dependencies.js";
import type { Edit, Fix } from "../../edits/edit.js";
import { orderEdits } from "./conflicts.js";
import { compareText } from "../../collections.js";
import { isInside, relativeName } from "../../paths.js";
import type { FileChange } from "../results.js";
import { applyEdits, composeEdits, OriginMap, type TextEdit } from "../../edits/text-edits.js";
import { unifiedDiff } from "../../edits/unified-diff.js";

/** One file after some fixes. */
export interface Revision {
  path: string;
  text: string;
  /** Against the overlay's text before these fixes. */
  step: TextEdit[];
  /** Against the original text. */
  edits: TextEdit[];
}

export const pathsOf = ({ edits, newFiles = [] }: Fix): string[] => [
  ...new Set([...edits, ...newFiles].map((part) => part.path)),
];

/** The workspace with the fixes made so far. Nothing in it touches the disk. */
export class Overlay {
  readonly dependencies = new Dependencies();
  private readonly revisions = new Map<string, Revision & { origins?: OriginMap }>();
  /** The text that each new file was created with. */
  private readonly created = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly cwd: string,
  ) {}

  /** The texts of the changed and new files. */
  get texts(): Map<string, string> {
    return new Map([...this.revisions].map(([file, { text }]) => [file, text]));
  }

  get newPaths(): string[] {
    return [...this.created.keys()];
  }

  nameOf(file: string): string {
    return relativeName(this.cwd, file);
  }

  hasChanged(file: string): boolean {
    return this.revisions.has(file);
  }

  originalOf(file: string): string | undefined {
    const result = this.workspace.read(file);
    return result.ok ? result.text : undefined;
  }

  textOf(file: string): string | undefined {
    return this.revisions.get(file)?.text ?? this.originalOf(file);
  }

  /** Where a range of the present text lies in the original. */
  originOf(file: string, start: number, end: number): { start: number; end: number } {
    const revision = this.revisions.get(file);
    return revision && !this.created.has(file)
      ? (revision.origins ??= new OriginMap(revision.edits)).rangeOf(start, end)
      : { start, end };
  }

  /** Why a fix that was found in `source` cannot be made, whatever other fixes do. */
  obstacleTo(fix: Fix, source: string): string | undefined {
    for (const [file, edits] of groupBy(fix.edits, (edit) => edit.path)) {
      const obstacle = this.obstacleToEdits(file, edits);
      if (obstacle) return obstacle;
    }
    for (const { path: file, text } of fix.newFiles ?? []) {
      const homes = [source, ...this.workspace.projectsOf(source).flatMap((project) => project.path ?? [])].map(
        (home) => path.dirname(home),
      );
      if (![this.workspace.root, ...homes].some((home) => isInside(home, file)))
        return `it would create ${this.nameOf(file)} outside the solution`;
      const existing = this.created.get(file) ?? this.originalOf(file);
      if (existing !== text && (existing !== undefined || this.workspace.originalBytes(file)))
        return `${this.nameOf(file)} already exists`;
    }
    const isChange = (edit: Edit): boolean => this.textOf(edit.path)!.slice(edit.start, edit.end) !== edit.text;
    return fix.edits.some(isChange) || fix.newFiles?.some((file) => this.textOf(file.path) === undefined)
      ? undefined
      : "it changes nothing";
  }

  private obstacleToEdits(file: string, edits: Edit[]): string | undefined {
    const text = this.textOf(file);
    if (text === undefined || !(this.created.has(file) || this.workspace.isEditable(file)))
      return `it would edit ${this.nameOf(file)}, which this run may not edit`;
    let reached = 0;
    for (const { start, end, text: replacement } of orderEdits(edits)) {
      if (![start, end].every(Number.isInteger) || start < 0 || end < start || end > text.length)
        return "one of its edits is outside the file";
      if (typeof replacement !== "string") return "one of its edits has no text";
      if (start < reached) return "its edits overlap each other";
      reached = end;
    }
    return undefined;
  }

  /** What fixes that do not conflict would make of each file, or of `only` that one. */
  preview(fixes: readonly Fix[], only?: string): Revision[] {
    const steps = groupBy(
      fixes.flatMap((fix) => fix.edits.filter((edit) => (only ?? edit.path) === edit.path)),
      (edit) => edit.path,
    );
    for (const { path: file, text } of fixes.flatMap((fix) => fix.newFiles ?? [])) {
      if ((only ?? file) === file && this.textOf(file) === undefined)
        steps.set(file, [{ path: file, start: 0, end: 0, text }]);
    }
    return [...steps].map(([file, edits]) => {
      const step = orderEdits(edits).map(({ start, end, text }) => ({ start, end, text }));
      const text = applyEdits(this.textOf(file) ?? "", step);
      return { path: file, text, step, edits: composeEdits(this.revisions.get(file)?.edits ?? [], step, text) };
    });
  }

  /** The diff of one fix against the present texts. */
  diffOf(fix: Fix): string {
    return this.preview([fix])
      .map(({ path: file, text, step }) => unifiedDiff(this.nameOf(file), this.textOf(file), text, step))
      .join("");
  }

  /** Why the file's encoding cannot take the revision, if it cannot. */
  encodingFaultOf({ path: file, edits }: Revision): string | undefined {
    const result = this.originalOf(file) === undefined ? undefined : this.workspace.encode(file, edits);
    return result?.ok === false ? result.reason : undefined;
  }

  /** Makes fixes that do not conflict, and in which `obstacleTo` and `encodingFaultOf` find nothing. */
  apply(fixes: readonly Fix[]): void {
    for (const revision of this.preview(fixes)) {
      if (this.textOf(revision.path) === undefined) this.created.set(revision.path, revision.text);
      this.revisions.set(revision.path, revision);
    }
    for (const fix of fixes) this.dependencies.addFix(fix);
  }

  /** Sorted by file. */
  changes(): FileChange[] {
    const changed = new Map([...this.revisions].filter(([file, { text }]) => text !== this.originalOf(file)));
    const changes = [...changed.values()].map((revision): FileChange => {
      const { path: absolute, text: after, edits } = revision;
      const [file, before] = [this.nameOf(absolute), this.originalOf(absolute)];
      return {
        file,
        path: absolute,
        before,
        after,
        edits,
        beforeBytes: this.workspace.originalBytes(absolute),
        afterBytes: this.bytesOf(revision),
        dependsOn: this.dependencies.of(absolute).filter((other) => changed.has(other)),
        get diff() {
          return unifiedDiff(file, before, after, edits);
        },
      };
    });
    return changes.sort((a, b) => compareText(a.file, b.file));
  }

  private bytesOf({ path: file, text, edits }: Revision): Uint8Array {
    if (this.created.has(file))
      return Buffer.from(this.workspace.settingsFor(file).charset === "utf-8-bom" ? `\uFEFF${text}` : text);
    const result = this.workspace.encode(file, edits);
    if (!result.ok)
      throw new Error(`${this.nameOf(file)} was changed without a check of its encoding: ${result.reason}`);
    return result.bytes;
  }
}
