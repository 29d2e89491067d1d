import type { SourceFile } from "../../syntax/source-file.js";
import type { Analyzer } from "../checking/analyzer.js";
import { isDisabledByPragma, isSuppressedByAttribute } from "./analyzer-suppressions.js";
import type { Registry } from "../registry/registry.js";
import type { Detection } from "../findings.js";
import type { GlobalSuppressions } from "./global-suppressions.js";
import { IGNORE_MARK, IgnoreComments } from "./ignore-comments.js";
import { closest } from "../../suggestions.js";

interface Marks {
  file: SourceFile;
  comments: IgnoreComments | undefined;
  hasAttributes: boolean;
}

/** What the code itself says to leave alone. */
export class Suppressions {
  private readonly marks = new Map<string, Marks | undefined>();

  constructor(
    private readonly analyzer: Analyzer,
    private readonly registry: Registry,
    private readonly global: GlobalSuppressions,
  ) {}

  hides(path: string, detection: Detection): boolean {
    const marks = this.marksOf(path);
    if (!marks) return false;
    const transform = this.registry.get(detection.transform)!;
    const ids = (transform.analyzerIds ?? []).map((id) => id.toUpperCase());
    const checkIds = [...ids, transform.id.toUpperCase()];
    return (
      marks.comments?.ignores(detection, transform) === true ||
      ids.some((id) => isDisabledByPragma(marks.file, detection.start, id)) ||
      (marks.hasAttributes && isSuppressedByAttribute(marks.file, detection.start, checkIds)) ||
      this.global.hides(marks.file, detection.start, checkIds)
    );
  }

  /** Whether the fix reaches from its finding into a line or file that a comment protects. */
  blocksFixOf({ fix, transform }: Detection): boolean {
    return (
      fix?.edits.some(
        (edit) => !edit.isShared && this.marksOf(edit.path)?.comments?.ignores(edit, this.registry.get(transform)!),
      ) ?? false
    );
  }

  /** Unknown names in comments that were likely meant to hide this finding. */
  slipsOver(path: string, detection: Detection): string[] {
    return (this.marksOf(path)?.comments?.over(detection) ?? []).flatMap(({ line, names }) => {
      const unknown = names.find((name) => !this.registry.names.includes(name));
      if (unknown === undefined) return [];
      const match = closest(unknown, this.registry.names);
      return `line ${line}: ${IGNORE_MARK} names "${unknown}", which is no transform. ${match ? `Did you mean ${match}?` : "Put -- before a reason."}`;
    });
  }

  private marksOf(path: string): Marks | undefined {
    if (!this.marks.has(path)) {
      const file = /\.cs$/i.test(path) ? this.analyzer.file(path) : undefined;
      const comments = file?.text.includes(IGNORE_MARK) ? new IgnoreComments(file) : undefined;
      this.marks.set(path, file && { file, comments, hasAttributes: file.text.includes("SuppressMessage") });
    }
    return this.marks.get(path);
  }
}
