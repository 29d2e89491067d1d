import type { Edit } from "../../edits/edit.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import type { Model } from "../../semantics/model.js";
import { declarationsOf } from "../../syntax/deferred.js";
import { NO_DEFINES, SourceFile } from "../../syntax/source-file.js";

const MAY_DECLARE_TYPE = /\b(?:enum|class|struct|interface|record)\s+@?[\p{L}_]/u;

/** The first type that a fix adds to the model's file whose name may clash, or hide another in any file. */
export function hidingTypeAmong(edits: readonly Edit[], model: Model): string | undefined {
  for (const edit of edits) {
    if (edit.path !== model.file.path || edit.start !== edit.end || !MAY_DECLARE_TYPE.test(edit.text)) continue;
    // What is put in front of a declaration lies outside it.
    const isInFront = declarationAt(model.root, edit.start).start === edit.start;
    const offset = isInFront ? edit.start - 1 : edit.start;
    const hiding = typesDeclaredBy(edit.text).find((name) => model.mayHideName(name, { start: offset, end: offset }));
    if (hiding !== undefined) return hiding;
  }
  return undefined;
}

/** A partial type may be meant to join one that exists. */
function typesDeclaredBy(text: string): string[] {
  const { root } = new SourceFile("", text).view(NO_DEFINES);
  return declarationsOf(root).flatMap(({ outline }) =>
    outline?.kind === "type" && !outline.modifiers.includes("partial") ? outline.name : [],
  );
}
