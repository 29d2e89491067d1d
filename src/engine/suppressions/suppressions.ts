import { obtain } from "../../collections.js";
import { isSourceFile } from "../../paths.js";
import { isDisabledByPragma } from "../../semantics/questions/pragmas.js";
import type { Solution } from "../../semantics/solution.js";
import { closest } from "../../suggestions.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Finding } from "../findings.js";
import type { Registry } from "../registry/registry.js";
import { isSuppressedByAttribute, mayHaveSuppressingAttribute } from "./analyzer-suppressions.js";
import type { GlobalSuppressions } from "./global-suppressions.js";
import { IGNORE_MARK, IgnoreComments } from "./ignore-comments.js";

interface FileSuppressions {
  file: SourceFile;
  comments: IgnoreComments | undefined;
  hasAttributes: boolean;
}

/** What the code itself says to leave alone. */
export class Suppressions {
  private readonly byPath = new Map<string, FileSuppressions | undefined>();

  constructor(
    private readonly solution: Solution,
    private readonly registry: Registry,
    private readonly global: GlobalSuppressions,
  ) {}

  hides(finding: Finding): boolean {
    const suppressions = this.suppressionsIn(finding.path);
    if (!suppressions) return false;
    const { file, comments, hasAttributes } = suppressions;
    const transform = this.registry.get(finding.transform)!;
    if (comments?.ignores(finding, transform)) return true;

    const analyzerIds = (transform.analyzerIds ?? []).map((id) => id.toUpperCase());
    if (analyzerIds.some((id) => isDisabledByPragma(file, finding.start, id))) return true;

    const checkIds = [...analyzerIds, transform.id.toUpperCase()];
    if (hasAttributes && isSuppressedByAttribute(file, finding.start, checkIds)) return true;
    return this.global.hides(file, finding.start, checkIds);
  }

  /** Whether the fix reaches from its finding into a line or file that a comment protects. */
  blocksFixOf(finding: Finding): boolean {
    const transform = this.registry.get(finding.transform)!;
    return finding.edits.some(
      (edit) => !edit.isShared && this.suppressionsIn(edit.path)?.comments?.ignores(edit, transform),
    );
  }

  /** Notices of unknown names in comments that were likely meant to hide this finding. */
  misspellingsOver(finding: Finding): string[] {
    const comments = this.suppressionsIn(finding.path)?.comments?.over(finding) ?? [];
    return comments.flatMap(({ line, names }) => {
      const unknown = names.find((name) => !this.registry.names.includes(name));
      if (unknown === undefined) return [];
      const match = closest(unknown, this.registry.names);
      const hint = match ? `Did you mean ${match}?` : "Put -- before a reason.";
      return `line ${line}: ${IGNORE_MARK} names "${unknown}", which is no transform. ${hint}`;
    });
  }

  private suppressionsIn(path: string): FileSuppressions | undefined {
    return obtain(this.byPath, path, () => {
      const file = isSourceFile(path) ? this.solution.file(path) : undefined;
      if (!file) return undefined;
      const comments = file.text.includes(IGNORE_MARK) ? new IgnoreComments(file) : undefined;
      return { file, comments, hasAttributes: mayHaveSuppressingAttribute(file.text) };
    });
  }
}
