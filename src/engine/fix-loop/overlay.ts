import path from "node:path";
import { addTo, compareText, groupBy } from "../../collections.js";
import type { Edit, Fix, NewFile } from "../../edits/edit.js";
import { applyEdits, composeEdits, editedRanges, OriginMap, type TextEdit } from "../../edits/text-edits.js";
import { unifiedDiff } from "../../edits/unified-diff.js";
import { isInside, relativeName } from "../../paths.js";
import { LineMap } from "../../syntax/line-map.js";
import type { Span } from "../../syntax/span.js";
import type { Workspace } from "../../workspace/types.js";
import { type Finding, locate } from "../findings.js";
import type { FileChange } from "../results.js";
import { orderEdits } from "./conflicts.js";
import { Dependencies } from "./dependencies.js";

/** One file after some fixes. */
export interface Revision {
  path: string;
  text: string;
  /** Against the overlay's text before these fixes. */
  step: TextEdit[];
  /** Against the original text. */
  edits: TextEdit[];
}

/** The files that a fix edits or creates. */
export function pathsOf({ edits, newFiles = [] }: Fix): string[] {
  return [...new Set([...edits, ...newFiles].map((change) => change.path))];
}

/** The workspace with the fixes made so far. Nothing in it touches the disk. */
export class Overlay {
  readonly dependencies = new Dependencies();
  private readonly revisions = new Map<string, Revision>();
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

  /** Where the latest fixes of a file lie in its present text. */
  lastEditedIn(file: string): Span[] {
    return editedRanges(this.revisions.get(file)?.step ?? []);
  }

  /** Moves findings from a file's present text to their places in its original, which is what users have. */
  placeInOriginal(file: string, findings: Finding[]): Finding[] {
    const revision = this.revisions.get(file);
    if (!revision || this.created.has(file) || findings.length === 0) return findings;
    const origins = new OriginMap(revision.edits);
    const lines = new LineMap(this.originalOf(file)!);
    return findings.map((finding) => ({ ...finding, ...locate(origins.rangeOf(finding.start, finding.end), lines) }));
  }

  /** Why a fix that was found in `source` cannot be made, whatever other fixes do. */
  obstacleTo(fix: Fix, source: string): string | undefined {
    const { edits, newFiles = [] } = fix;
    for (const [file, ownEdits] of groupBy(edits, (edit) => edit.path)) {
      const obstacle = this.obstacleToEdits(file, ownEdits);
      if (obstacle) return obstacle;
    }
    for (const newFile of newFiles) {
      const obstacle = this.obstacleToCreating(newFile, source);
      if (obstacle) return obstacle;
    }
    const changesText = edits.some((edit) => this.textOf(edit.path)!.slice(edit.start, edit.end) !== edit.text);
    const addsFile = newFiles.some((file) => this.textOf(file.path) === undefined);
    return changesText || addsFile ? undefined : "it changes nothing";
  }

  private obstacleToEdits(file: string, edits: Edit[]): string | undefined {
    const text = this.textOf(file);
    const isEditable = this.created.has(file) || this.workspace.isEditable(file);
    if (text === undefined || !isEditable) return `it would edit ${this.nameOf(file)}, which this run may not edit`;
    let previousEnd = 0;
    for (const { start, end, text: replacement } of orderEdits(edits)) {
      const isRange = Number.isInteger(start) && Number.isInteger(end) && start <= end;
      if (!isRange || start < 0 || end > text.length) return "one of its edits is outside the file";
      if (typeof replacement !== "string") return "one of its edits has no text";
      if (start < previousEnd) return "its edits overlap each other";
      previousEnd = end;
    }
    return undefined;
  }

  private obstacleToCreating({ path: file, text }: NewFile, source: string): string | undefined {
    const projectFiles = this.workspace.projectsOf(source).flatMap((project) => project.path ?? []);
    const folders = [this.workspace.root, ...[source, ...projectFiles].map((neighbour) => path.dirname(neighbour))];
    if (!folders.some((folder) => isInside(folder, file))) {
      return `it would create ${this.nameOf(file)} outside the solution`;
    }

    const existingText = this.created.get(file) ?? this.originalOf(file);
    if (existingText === text) return undefined;
    const exists = existingText !== undefined || this.workspace.originalBytes(file) !== undefined;
    return exists ? `${this.nameOf(file)} already exists` : undefined;
  }

  /** What fixes that do not conflict would make of each file, or of `only` that one. */
  preview(fixes: readonly Fix[], only?: string): Revision[] {
    const isWanted = (file: string): boolean => only === undefined || file === only;
    const editsByFile = new Map<string, Edit[]>();
    for (const edit of fixes.flatMap((fix) => fix.edits)) {
      if (isWanted(edit.path)) addTo(editsByFile, edit.path, edit);
    }
    for (const { path: file, text } of fixes.flatMap((fix) => fix.newFiles ?? [])) {
      if (isWanted(file) && this.textOf(file) === undefined) {
        editsByFile.set(file, [{ path: file, start: 0, end: 0, text }]);
      }
    }
    return [...editsByFile].map(([file, edits]) => this.revise(file, edits));
  }

  private revise(file: string, edits: readonly Edit[]): Revision {
    const step = orderEdits(edits).map(({ start, end, text }) => ({ start, end, text }));
    const text = applyEdits(this.textOf(file) ?? "", step);
    const earlierEdits = this.revisions.get(file)?.edits ?? [];
    return { path: file, text, step, edits: composeEdits(earlierEdits, step, text) };
  }

  /** The diff of one fix against the present texts. */
  diffOf(fix: Fix): string {
    const revisions = this.preview([fix]);
    return revisions
      .map(({ path: file, text, step }) => unifiedDiff(this.nameOf(file), this.textOf(file), text, step))
      .join("");
  }

  /** Why the file's encoding cannot take the revision, if it cannot. */
  encodingFaultOf({ path: file, edits }: Revision): string | undefined {
    if (this.originalOf(file) === undefined) return undefined;
    const result = this.workspace.encode(file, edits);
    return result.ok ? undefined : result.reason;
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
    const changed = [...this.revisions.values()].filter(({ path: file, text }) => text !== this.originalOf(file));
    const changedPaths = new Set(changed.map((revision) => revision.path));
    return changed.map((revision) => this.changeOf(revision, changedPaths)).sort((a, b) => compareText(a.file, b.file));
  }

  private changeOf(revision: Revision, changedPaths: ReadonlySet<string>): FileChange {
    const { text: after, edits } = revision;
    const file = this.nameOf(revision.path);
    const before = this.originalOf(revision.path);
    return {
      file,
      path: revision.path,
      before,
      after,
      edits,
      beforeBytes: this.workspace.originalBytes(revision.path),
      afterBytes: this.bytesOf(revision),
      dependsOn: this.dependencies.of(revision.path).filter((other) => changedPaths.has(other)),
      get diff() {
        return unifiedDiff(file, before, after, edits);
      },
    };
  }

  private bytesOf({ path: file, text, edits }: Revision): Uint8Array {
    if (this.created.has(file)) {
      const needsByteOrderMark = this.workspace.settingsFor(file).charset === "utf-8-bom";
      return Buffer.from(needsByteOrderMark ? `\uFEFF${text}` : text);
    }
    const result = this.workspace.encode(file, edits);
    if (result.ok) return result.bytes;
    throw new Error(`${this.nameOf(file)} was changed without a check of its encoding: ${result.reason}`);
  }
}
